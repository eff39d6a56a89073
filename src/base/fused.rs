//! The instruction sets with a fused multiply-add, for the kernels that are built on it. In software
//! each is dozens of instructions, and the kernels take minutes to compile.

use fearless_simd::Level;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Fused {
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
}

impl Fused {
    /// Those that this processor has, the widest first. `fearless_simd`'s flag against AVX-512 holds here too.
    pub fn all() -> impl Iterator<Item = Self> {
        let level = Level::new();
        let all: [Option<Self>; _] = [
            #[cfg(target_arch = "x86_64")]
            level.as_avx512().filter(|_| !cfg!(disable_dispatch_avx512)).map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            level.as_avx2().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            level.as_neon().map(Self::Neon),
        ];
        all.into_iter().flatten()
    }

    pub fn widest() -> Option<Self> {
        Self::all().next()
    }
}

/// As `fearless_simd::dispatch`, for a [`Fused`].
macro_rules! dispatch_fused {
    ($fused:expr, $simd:ident => $body:expr) => {{
        match $fused {
            #[cfg(target_arch = "x86_64")]
            $crate::base::fused::Fused::Avx2($simd) => fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::base::fused::Fused::Avx512($simd) => fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            $crate::base::fused::Fused::Neon($simd) => fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            ),
        }
    }};
}
pub(crate) use dispatch_fused;
