# Proofs from the caller's own equations. They assume nothing, so every answer is proved.

"""
That a claim holds, or that it does not. It shows as the identity m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ, or as the
counterexample. Each of `squares` has the `weight` w, the `base` q and its `indices`; each of `multiples` has
the `index` i and the `factor` t.
"""
struct Proof
    holds::Bool
    text::String
    counterexample::Dict{Symbol,Rational{BigInt}}
    multiplier::Union{Rational{BigInt},Form,Nothing}
    squares::Vector{NamedTuple}
    multiples::Vector{NamedTuple}
end

Base.show(io::IO, proof::Proof) = print(io, proof.text)

"The r₀, r₁, … of Σ rₖθᵏ. `big` gives its value at the current precision."
struct Coordinate <: AbstractVector{Rational{BigInt}}
    coefficients::Vector{Rational{BigInt}}
    answer::Answer
end

Base.size(own::Coordinate)::Tuple{Int} = size(own.coefficients)
Base.getindex(own::Coordinate, at::Int)::Rational{BigInt} = own.coefficients[at]

function Base.big(own::Coordinate)::Union{BigFloat,Complex{BigFloat}}
    re, im = big.(fields(own.answer).value)
    return iszero(im) ? re : complex(re, im)
end

"The coordinate's own minimal polynomial."
minpoly(own::Coordinate)::Found = Found(field(details(own.answer, 1), "polynomial"))

"The coordinate's closed form, or `nothing` if it has no short one."
closed_form(own::Coordinate)::Union{Rational{BigInt},Form,Nothing} = get(fields(details(own.answer, 1)), :form, nothing)

"Text, an expression, or any polynomial that prints as one."
function statement(own::Any)::String
    own isa Bool && throw(RatrecError(INVALID, "the statement was already evaluated; give it as text, or quote it"))
    text = replace(string(own), "//" => "/")
    contains(text, '\0') && throw(RatrecError(PARSE, "a NUL in the text"))
    return text
end

statements(given::Any)::Vector{String} = given isa Union{AbstractArray,Tuple} ? String[statement(own) for own in vec(collect(given))] : [statement(given)]

function proved(f::Function, arguments...; work...)::Answer
    status, answer = session(own -> ask(own, f, arguments...); work...)
    return status == OK ? answer : throw(RatrecError(status, fields(answer).reason))
end

"""
    Ratrec.prove(claim; assuming=[])

Proves or refutes a polynomial statement about real unknowns, as text or as an expression such as
`:(x^3 + 2 >= 3x)`. It throws if neither is in reach.
"""
function prove(claim::Any; assuming::Any=(), work...)::Proof
    texts = statements(assuming)
    own = merge((; counterexample=Dict(), multiplier=nothing, squares=[], multiples=[]), fields(proved(rr_prove, statement(claim), length(texts), texts; work...)))
    return Proof(own.holds, own.text, own.counterexample, own.multiplier, own.squares, own.multiples)
end

"""
    Ratrec.semidefinite(a, b, blocks; free=[])

`(; blocks, free, distance)`: an exact point with `a * x == b` and positive semidefinite blocks, from a solver's
symmetric matrices, or one. `a` has a column for each of their entries, and then for each `free` unknown.
"""
function semidefinite(a::AbstractMatrix, b::AbstractVector, blocks::AbstractVector; free::AbstractVector=Float64[], work...)::NamedTuple
    at = findfirst(block -> size(block, 1) != size(block, 2), blocks)
    at === nothing || throw(RatrecError(INVALID, "block $at is not square"))
    sizes, x = Csize_t[size(block, 1) for block in blocks], Float64[[entry for block in blocks for entry in transpose(block)]; free]
    return fields(proved(rr_semidefinite, matrix(a), matrix(b), length(sizes), sizes, length(x), x; work...))
end

function semidefinite(a::AbstractMatrix, b::AbstractVector, block::AbstractMatrix; options...)::NamedTuple
    own = semidefinite(a, b, [block]; options...)
    return merge(own, (; blocks=only(own.blocks)))
end

"""
    Ratrec.root(equations, start)

`(; polynomial, coordinates, distance)`: the exact solution to which Newton's method leads from `start`, a named
tuple, a dictionary or pairs. `polynomial` is that of θ, and `coordinates` maps each name to a `Coordinate`.
"""
function root(equations::Any, start::Any; work...)::NamedTuple
    texts, given = statements(equations), collect(start isa NamedTuple ? pairs(start) : start)
    names, near = statements(first.(given)), ComplexF64[last(own) for own in given]
    answer = proved(rr_root, length(texts), texts, length(names), names, real(near), imag(near); work...)
    coordinates = Dict(Symbol(name) => Coordinate(converted(part), part) for (name, part) in parts(field(answer, "coordinates")))
    return (; polynomial=Found(field(answer, "polynomial")), coordinates, distance=converted(field(answer, "distance")))
end
