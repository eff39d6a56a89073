# Proofs from the caller's own equations. They assume nothing, so every answer is proved.

"""
That a claim holds, or that it does not. It shows as the argument, or as the `counterexample`.

Each of `steps` has a `claim`, its `assuming`, and the identity m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ: the `multiplier` m, the `squares` with
`weight` w, `base` q and `indices`, and the `multiples` with `index` i and `factor` t. A proof of one step has these fields itself.
`conditions` are what the claim needs to be defined.
"""
Base.@kwdef struct Proof
    holds::Bool
    text::String
    counterexample::Dict{Symbol,Rational{BigInt}} = Dict()
    steps::Vector{NamedTuple} = []
    conditions::Vector{String} = []
    multiplier::Union{Polynomial,Nothing} = nothing
    squares::Vector{NamedTuple} = []
    multiples::Vector{NamedTuple} = []
end

Base.show(io::IO, proof::Proof) = print(io, proof.text)

"""
    Ratrec.prove(claim; assuming=[])

Proves or refutes a statement about real unknowns, as text or as an expression such as
`:(x + 1/x >= 2)`. It throws if neither is in reach.
"""
function prove(claim::Any; assuming::Any=(), work...)::Proof
    assumptions = statements(assuming)
    found = converted(proved(rr_prove, statement(claim), length(assumptions), assumptions; work...))
    return Proof(; (name => part for (name, part) in pairs(found) if hasfield(Proof, name))...)
end

"""
    Ratrec.semidefinite(a, b, blocks; free=[], bits=false)

`(; blocks, free, distance)`: an exact point with `a * x == b` and positive semidefinite blocks, from a solver's
symmetric matrices, or one. `a` has a column for each of their entries, and then for each `free` unknown.
"""
function semidefinite(a::AbstractMatrix, b::AbstractVector, blocks::AbstractVector; free::AbstractVector=Float64[], bits::Bool=false, work...)::NamedTuple
    at = findfirst(block -> size(block, 1) != size(block, 2), blocks)
    at === nothing || throw(RatrecError(INVALID, "block $at is not square"))
    sizes = Csize_t[size(block, 1) for block in blocks]
    x = Float64[[entry for block in blocks for entry in transpose(block)]; free]
    return converted(proved(rr_semidefinite, matrix(a; bits), matrix(b; bits), length(sizes), sizes, length(x), x; work...))
end

function semidefinite(a::AbstractMatrix, b::AbstractVector, block::AbstractMatrix; options...)::NamedTuple
    point = semidefinite(a, b, [block]; options...)
    return merge(point, (; blocks=only(point.blocks)))
end

"""
    Ratrec.root(equations, start)

`(; polynomial, coordinates, distance, text)`: the exact solution that `start` approximates. That is a named tuple, a
dictionary or pairs. `polynomial` is that of θ, and `coordinates` maps each name to an `Algebraic`.
"""
function root(equations::Any, start::Any; work...)::NamedTuple
    texts = statements(equations)
    given = collect(start isa NamedTuple ? pairs(start) : start)
    names = String[name_of(name) for (name, _) in given]
    near = ComplexF64[value for (_, value) in given]
    answer = proved(rr_root, length(texts), texts, length(names), names, real(near), imag(near); work...)
    point = converted(answer)
    return (; polynomial=Found(field(answer, "polynomial")), point.coordinates, point.distance, point.text)
end
