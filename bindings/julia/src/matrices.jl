# Exact linear algebra. Every answer is proved, and every entry is taken exactly.

exactly(x::Any) = x isa AbstractFloat && !(x isa MachineFloat) && isfinite(x) ? Rational{BigInt}(x) : x
exact_values(x::AbstractArray)::Handle{:values} = values_of(eltype(x) <: Union{MachineFloat,Exact} ? x : map(exactly, x))

matrix(a::AbstractVector)::Handle{:matrix} = matrix(reshape(a, :, 1))
matrix(a::AbstractMatrix)::Handle{:matrix} = issparse(a) ? matrix(sparse(a)) : matrix(size(a), permutedims(a), C_NULL, C_NULL)

function matrix(a::SparseMatrixCSC)::Handle{:matrix}
    rows, columns, entries = findnz(a)
    return matrix(size(a), entries, Int64.(rows) .- 1, Int64.(columns) .- 1)
end

function matrix(shape::Tuple, entries::AbstractArray, places...)::Handle{:matrix}
    values = exact_values(entries)
    made = make(Handle{:matrix}, rr_matrix_from_values, shape..., values, places...)
    finalize(values)
    return made
end

function ask_about(question::Function, matrices::AbstractVecOrMat...; work...)::Tuple{Status,Any}
    handles = map(matrix, matrices)
    status, answer = session(own -> question(own, handles...); work...)
    own = answer.pointer == C_NULL ? nothing : converted(answer)
    # The collector cannot see how large these are.
    foreach(finalize, (answer.owner, handles...))
    return status, own
end

about(f::Function, a::AbstractMatrix; work...) = ask_about((own, handle) -> ask(own, f, handle), a; work...)[2]

"The determinant. `det(guess(a))` takes floats as they were meant."
det(a::AbstractMatrix; work...)::Rational{BigInt} = about(rr_det, a; work...)

"The rank. `rank(guess(a))` takes floats as they were meant."
rank(a::AbstractMatrix; work...)::Int = about(rr_rank, a; work...)

"The inverse. It throws if there is none."
inverse(a::AbstractMatrix; work...)::Matrix{Rational{BigInt}} = about(rr_inverse, a; work...)

"A basis of the null space, as a list of vectors with coprime whole entries."
nullspace(a::AbstractMatrix; work...)::Vector{Vector{Rational{BigInt}}} = rows_of(about(rr_nullspace, a; work...))

"The proof that `a * x == b` has no solution: `witness' * a` is zero, and `witness' * b` is not."
struct NoSolution <: Exception
    witness::Vector{Rational{BigInt}}
end

"""
    Ratrec.solutions(a, b)

`(x, basis)`: one solution of `a * x == b`, and the null space. It throws `NoSolution` if there is none.
"""
function solutions(a::AbstractMatrix, b::AbstractVector; work...)::Tuple
    status, found = ask_about((own, left, right) -> ask(own, rr_solutions, left, right), a, b; work...)
    status == OK || throw(NoSolution(found))
    return found[1, :], Vector{Vector{Rational{BigInt}}}(rows_of(found[2:end, :]))
end

"""
    solve_exact(a, b; solver, progress, only, threads)

The exact solution of `a * x == b`, in the shape of `b`, or `only` those rows of it. `solver(r)` returns
roughly `a \\ r`; with it, that `a` is nonsingular is the caller's claim. `progress(done)` cancels by throwing.
"""
function solve_exact(a::AbstractMatrix, b::AbstractVecOrMat; only::Union{AbstractVector{<:Integer},Nothing}=nothing, work...)::Array{Rational{BigInt}}
    # The spare entry keeps an empty list from being NULL, which stands for all rows.
    count, rows = only === nothing ? (size(b, 1), C_NULL) : (length(only), Int64[only .- 1; 0])
    status, x = ask_about((own, left, right) -> ask(own, rr_solve_rows, left, right, count, rows, solving(own), own), a, b; work...)
    certain(status)
    return b isa AbstractVector ? vec(x) : x
end
