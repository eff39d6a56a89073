# Whole results: vectors, precision on demand, factors and linear solves.

"""
    recover_vector(x; error=0, max_den, den_divides)

The only array within `error` of `x` whose least common denominator is at most `max_den`. It throws
unless that is proved. With no bound the result is only likely.
"""
function recover_vector(x::AbstractArray; error::Value=0, max_den::Optional=nothing, knowledge...)::Array{Rational{BigInt}}
    n = length(x)
    if eltype(x) === Float64 && error isa Union{Float64,Int} && max_den isa Int64 && isempty(knowledge)
        num, den = Array{Int64}(undef, size(x)), Ref(0)
        status = @ccall libratrec.rr_recover_vector(
            n::Csize_t, dense(x)::Ptr{Float64}, as_double(error)::Float64, max_den::Int64, num::Ptr{Int64}, den::Ref{Int64}
        )::Status
        status == OK && return num .// den[]
    end
    intervals = [widened(own_interval(value), error) for value in x]
    pointers = Pointer[interval.pointer for interval in intervals]
    fractions = GC.@preserve intervals vector_call(n) do nums, common
        @call rr_recover_intervals(n::Csize_t, pointers::Ptr{Pointer}, known(; max_den, knowledge...)::Pointer, nums::Ptr{Pointer}, common::Ref{Pointer})
    end
    return reshape(fractions, size(x))
end

on_compute(context::Pointer, bits::Int64, n::Csize_t, slots::Ptr{Pointer})::Int32 = guarded(context) do callbacks
    values = callbacks.first(bits)
    length(values) == n || throw(DimensionMismatch("compute gave $(length(values)) values, not $n"))
    for (at, value) in enumerate(values)
        # fatou-ignore discouraged-function: the library lends `n` slots for this call
        unsafe_store!(slots, release(widened(own_interval(value), 1 // big(2)^bits)), at)
    end
    return 0
end

on_check(context::Pointer, n::Csize_t, nums::Ptr{Pointer}, den::Pointer)::Int32 = guarded(context) do callbacks
    # fatou-ignore discouraged-function: the `n` lent numbers are copied at once
    return callbacks.second(integer_of.(unsafe_wrap(Array, nums, n)) .// integer_of(den))::Bool
end

"""
    refine(compute[, n]; max_den, check, max_bits)

Recovers what `compute(bits)` gives with an error of at most `2^-bits`: one value, or `n` of them.
With no bound the precision doubles until a candidate holds and `check` accepts it; that result is
only likely.
"""
function refine(compute, n::Integer; check=Returns(true), max_bits::Integer=0, knowledge...)::Vector{Rational{BigInt}}
    computing = @cfunction(on_compute, Int32, (Pointer, Int64, Csize_t, Ptr{Pointer}))
    checking = @cfunction(on_check, Int32, (Pointer, Csize_t, Ptr{Pointer}, Pointer))
    return with_callbacks(compute, check) do context
        vector_call(n) do nums, den
            @call rr_refine(
                n::Csize_t, computing::Pointer, checking::Pointer, context::Pointer, known(; knowledge...)::Pointer, max_bits::Int64,
                nums::Ptr{Pointer}, den::Ref{Pointer}
            )
        end
    end
end

refine(compute; check=Returns(true), options...)::Rational{BigInt} = only(refine(tuple ∘ compute, 1; check=check ∘ only, options...))

"""
    recover_factors(polynomial, approximate)

`(; constant, factors)`: the exact monic factors as text. It throws unless exact arithmetic confirms
the product.
"""
function recover_factors(polynomial::AbstractString, approximate::AbstractVector{<:AbstractString})::NamedTuple
    texts, slots, constant = collect(String, approximate), fill(C_NULL, length(approximate)), Ref(C_NULL)
    any(contains('\0'), [polynomial; texts]) && throw(RatrecError(PARSE, "a NUL in the text"))
    certain(@call rr_recover_factors(
        String(polynomial)::Cstring, length(texts)::Csize_t, texts::Ptr{Ptr{UInt8}}, slots::Ptr{Pointer}, constant::Ref{Pointer}
    ))
    return (; constant=reduce(//, parse.(BigInt, split(take_text(constant[]), '/'))) // 1, factors=take_text.(slots))
end

const Word = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32}

function matrix(a::AbstractMatrix{<:Word})::Handle{:matrix}
    return @make matrix rr_matrix_from_i64(size(a, 1)::Csize_t, size(a, 2)::Csize_t, Matrix{Int64}(permutedims(a))::Ptr{Int64})
end

function matrix(a::SparseMatrixCSC{<:Word})::Handle{:matrix}
    size(a, 1) == size(a, 2) || return matrix(Matrix(a))
    rows = sparse(permutedims(a))
    starts, columns = Int64.(rows.colptr) .- 1, Int64.(rows.rowval) .- 1
    return @make matrix rr_matrix_from_csr(size(a, 1)::Csize_t, starts::Ptr{Int64}, columns::Ptr{Int64}, Vector{Int64}(rows.nzval)::Ptr{Int64})
end

function matrix(a::AbstractMatrix)::Handle{:matrix}
    numbers = [number(entry) for entry in permutedims(a)]
    pointers = Pointer[entry.pointer for entry in numbers]
    return GC.@preserve numbers @make matrix rr_matrix_from_numbers(size(a, 1)::Csize_t, size(a, 2)::Csize_t, pointers::Ptr{Pointer})
end

on_solve(context::Pointer, n::Csize_t, x::Ptr{Float64})::Int32 = guarded(context) do callbacks
    # fatou-ignore discouraged-function: the solver only sees a copy of the lent values
    lent = unsafe_wrap(Array, x, n)
    lent .= callbacks.first(copy(lent))::AbstractVector
    return 0
end

on_progress(context::Pointer, done::Float64)::Int32 = guarded(callbacks -> (callbacks.second(done); 0), context)

"""
    solve_exact(a, b; solver, progress)

The exact solution of `a * x == b`, in the shape of `b`. `solver(r)` returns roughly `a \\ r`; with
it, that `a` is nonsingular is the caller's claim. `progress(done)` cancels by throwing.
"""
function solve_exact(a::AbstractMatrix, b::AbstractVecOrMat; solver=nothing, progress=nothing)::Array{Rational{BigInt}}
    left, right = matrix(a), matrix(b isa AbstractVector ? reshape(b, :, 1) : b)
    solving = solver === nothing ? C_NULL : @cfunction(on_solve, Int32, (Pointer, Csize_t, Ptr{Float64}))
    reporting = progress === nothing ? C_NULL : @cfunction(on_progress, Int32, (Pointer, Float64))
    by_rows = with_callbacks(solver, progress) do context
        vector_call(length(b)) do nums, den
            @call rr_solve(left::Pointer, right::Pointer, solving::Pointer, reporting::Pointer, context::Pointer, nums::Ptr{Pointer}, den::Ref{Pointer})
        end
    end
    # The collector cannot see how large these are.
    foreach(finalize, (left, right))
    return b isa AbstractVector ? by_rows : permutedims(reshape(by_rows, reverse(size(b))))
end
