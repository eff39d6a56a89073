"""
Exact fractions from approximate numbers.

[`recover`](@ref) throws a [`RatrecError`](@ref) if several fractions fit, or none. With no bound
on the denominator it returns a fraction that is only likely: nothing can be proved then.
The package holds no state, so it is safe with tasks and threads.
"""
module Ratrec

using Libdl: dlext
using SparseArrays: SparseMatrixCSC, findnz, issparse, nonzeros, sparse

export recover, recover_each, recover_vector, recover_factors, evidence, refine, solve_exact
export tolerance, error_budget, RatrecError
# `det`, `rank`, `nullspace`, `minpoly` and the like would clash with other packages' exports, so the
# other names are reached as `Ratrec.det`, or by `using Ratrec: det`.
export guess, identify

include("declarations.jl")
include("library.jl")
include("convert.jl")
include("session.jl")
include("bulk.jl")
include("answers.jl")
include("results.jl")
include("values.jl")
include("arrays.jl")
include("expressions.jl")
include("whole.jl")
include("shapes.jl")
include("guess.jl")
include("algebraic.jl")
include("matrices.jl")
include("polynomials.jl")
include("proofs.jl")
include("optimum.jl")

end
