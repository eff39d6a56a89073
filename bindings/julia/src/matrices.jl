# Exact linear algebra. Every answer is proved. A float is read as it was meant, or with `bits=true` as its binary value.

matrix(a::AbstractVector; bits::Bool)::Handle{:matrix} = matrix(reshape(a, :, 1); bits)

function matrix(a::AbstractMatrix; bits::Bool)::Handle{:matrix}
    issparse(a) || return matrix(size(a), values_of(permutedims(a); bits), C_NULL, C_NULL)
    rows, columns, stored = findnz(sparse(a))
    return matrix(size(a), values_of(stored; bits), Int64.(rows) .- 1, Int64.(columns) .- 1)
end

function matrix(shape::Tuple, list::Handle{:values}, places...)::Handle{:matrix}
    made = make(Handle{:matrix}, rr_matrix_from_values, shape..., list, places...)
    finalize(list)
    return made
end

"The status and the converted answer of `question(session, handles...)`, which holds only fractions."
function ask_about(question::Function, matrices::AbstractVecOrMat...; bits::Bool=false, work...)::Tuple{Status,Any}
    handles = map(a -> matrix(a; bits), matrices)
    status, answer = in_session(session -> question(session, handles...); work...)
    found = answer.pointer == C_NULL ? nothing : converted(answer)
    # The collector cannot see how large these are.
    foreach(finalize, (answer.owner, handles...))
    return status, found
end

about(f::Function, a::AbstractMatrix; options...) = ask_about((session, handle) -> ask(session, f, handle), a; options...)[2]

"""
    Ratrec.det(a; bits=false)

The determinant. If an entry is a polynomial, as text or as a quoted expression, the result may be a `Form`.
"""
function det(a::AbstractMatrix; options...)::Union{Rational{BigInt},Form}
    has_polynomials = !(eltype(a) <: Number) && any(is_polynomial, a)
    return has_polynomials ? det_of_polynomials(a; options...) : about(rr_det, a; options...)
end

"The rank."
rank(a::AbstractMatrix; options...)::Int = about(rr_rank, a; options...)

"The inverse. It throws if there is none."
inverse(a::AbstractMatrix; options...)::Matrix{Rational{BigInt}} = about(rr_inverse, a; options...)

"A basis of the null space, as a list of vectors with coprime whole entries."
nullspace(a::AbstractMatrix; options...)::Vector{Vector{Rational{BigInt}}} = rows_of(about(rr_nullspace, a; options...))

"The coefficients `[c0, c1, ..., 1]` of det(x·I − a)."
charpoly(a::AbstractMatrix; options...)::Vector{Rational{BigInt}} = about(rr_charpoly, a; options...)

"The distinct eigenvalues, by real and then imaginary part. Each is an `Algebraic` with its `multiplicity` and its `vectors`."
eigen(a::AbstractMatrix; bits::Bool=false, work...)::Vector{Algebraic} = converted(proved(rr_eigen, matrix(a; bits); work...))

"The proof that `a * x == b` has no solution: `witness' * a` is zero, and `witness' * b` is not."
struct NoSolution <: Exception
    witness::Vector{Rational{BigInt}}
end

"""
    Ratrec.solutions(a, b; bits=false)

`(x, basis)`: one solution of `a * x == b`, and the null space. It throws `NoSolution` if there is none.
"""
function solutions(a::AbstractMatrix, b::AbstractVector; options...)::Tuple
    status, found = ask_about((session, left, right) -> ask(session, rr_solutions, left, right), a, b; options...)
    status == OK || throw(NoSolution(found))
    return found[1, :], Vector{Vector{Rational{BigInt}}}(rows_of(found[2:end, :]))
end

"""
    solve_exact(a, b; solver, progress, only, threads, bits=false)

The exact solution of `a * x == b`, in the shape of `b`, or `only` those rows of it. `solver(r)` returns
roughly `a \\ r`. `progress(done)` cancels by throwing.
"""
function solve_exact(a::AbstractMatrix, b::AbstractVecOrMat; only::Union{AbstractVector{<:Integer},Nothing}=nothing, options...)::Array{Rational{BigInt}}
    count = only === nothing ? size(b, 1) : length(only)
    # The spare entry keeps an empty list from being NULL, which stands for all rows.
    rows = only === nothing ? C_NULL : Int64[only .- 1; 0]
    status, x = ask_about(a, b; options...) do session, left, right
        ask(session, rr_solve_rows, left, right, count, rows, solving(session), session)
    end
    certain(status)
    return b isa AbstractVector ? vec(x) : x
end
