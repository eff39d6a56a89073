!> Solves with LAPACK in double precision, and recovers the exact solution.
program lapack
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec, only: rr_recover_vector
  implicit none

  interface
    subroutine dgesv(n, nrhs, a, lda, ipiv, b, ldb, info)
      import :: real64
      implicit none
      integer, intent(in) :: n, nrhs, lda, ldb
      real(real64), intent(inout) :: a(lda, n), b(ldb)
      integer, intent(out) :: ipiv(n), info
    end subroutine dgesv
  end interface

  integer, parameter :: n = 4
  integer, parameter :: a(n, n) = reshape([97, 12, -31, 5, -8, 113, 20, 17, 25, -14, 101, 9, 3, 27, -11, 89], [n, n])
  integer, parameter :: b(n) = [1, 2, 3, 4]
  real(real64) :: lu(n, n), x(n)
  integer(int64) :: max_den, num(n), den
  integer :: pivots(n), info, i

  lu = a
  x = b
  call dgesv(n, 1, lu, n, pivots, x, n, info)
  if (info /= 0) error stop "dgesv failed"

  ! By Cramer's rule the denominator divides the determinant, which Hadamard's bound limits.
  max_den = ceiling(product(norm2(real(a, real64), dim=1)), int64)
  ! The matrix is well conditioned and x is below 1. Entry by entry this error would be too large,
  ! but the common denominator decides. Without stat, anything but a proof stops the program.
  call rr_recover_vector(x, 1.0e-14_real64, max_den, num, den)

  do i = 1, n
    print "(es24.16, ' is ', i0, '/', i0)", x(i), num(i), den
  end do
  if (any(matmul(int(a, int64), num) /= b*den)) error stop "the exact check failed"
end program lapack
