# The exact values that Julia has no type for. Each keeps its part of the answer, to work out more on demand.

"A real number in closed form, or a polynomial. It shows as Julia source, and `big` gives a number's value at the current precision."
struct Form
    answer::Answer
    at::Int
    source::String
end

Base.show(io::IO, form::Form) = print(io, form.source)
Base.show(io::IO, ::MIME"text/latex", form::Form) = print(io, '\$', lines(form.answer, RR_NOTATION_LATEX)[form.at], '\$')
Base.:(==)(a::Form, b::Form)::Bool = a.source == b.source
Base.hash(form::Form, seed::UInt)::UInt = hash(form.source, seed)
Base.big(form::Form)::BigFloat = value_of(form.answer, form.at)
Base.Float64(form::Form) = Float64(big(form))
Base.broadcastable(form::Form) = Ref(form)

"""
The coefficients of a polynomial, or a list of relations, with the evidence. `status` is `OK` for a
proof and `LIKELY` otherwise. For a polynomial, `root` is the real part, the imaginary part and the
radius of a disc that holds this root and no other.
"""
struct Found{T} <: AbstractVector{T}
    entries::Vector{T}
    status::Status
    log10_chance::Float64
    log10_error::Float64
    root::Vector{Rational{BigInt}}
end

Base.size(found::Found)::Tuple{Int} = size(found.entries)
Base.getindex(found::Found, at::Int) = found.entries[at]

function Found(answer::Answer)
    integers = converted(answer)
    evidence = evidence_of(answer)
    disc = Rational{BigInt}[fractions(details(answer));]
    return Found(integers isa Matrix ? rows_of(integers) : integers, evidence.status[1], evidence.log10_chance[1], evidence.log10_error[1], disc)
end

"""
An algebraic number: a coordinate of `root`, an eigenvalue, or an entry of an eigenvector.

Indexing it or looping over it gives the r₀, r₁, … of Σ rₖθᵏ, and it equals their vector. In all else it is one number.
`big`, `Float64` and `ComplexF64` give its value, `minpoly` its own polynomial, and `closed_form` its form.
An eigenvalue also has the properties `multiplicity` and `vectors`; the latter are worked out on first use.
"""
struct Algebraic
    coefficients::Vector{Rational{BigInt}}
    answer::Answer
    converted_parts::Dict{Symbol,Any}
    lock::ReentrantLock
end

Algebraic(answer::Answer) = Algebraic(fractions(answer), answer, Dict(), ReentrantLock())

Base.length(x::Algebraic)::Int = length(x.coefficients)
Base.lastindex(x::Algebraic)::Int = length(x)
Base.eltype(::Type{Algebraic})::Type = Rational{BigInt}
Base.getindex(x::Algebraic, at::Any) = x.coefficients[at]
Base.iterate(x::Algebraic, at::Int=1) = iterate(x.coefficients, at)
Base.broadcastable(x::Algebraic)::Ref = Ref(x)
Base.show(io::IO, x::Algebraic) = print(io, x.text)
Base.propertynames(x::Algebraic)::Vector{Symbol} = [:coefficients; :polynomial; :form; Symbol.(first.(parts(x.answer)))]

function Base.getproperty(x::Algebraic, name::Symbol)
    name === :polynomial && return minpoly(x)
    name === :form && return closed_form(x)
    if hasfield(Algebraic, name) || !has(x.answer, String(name))
        return getfield(x, name)
    end
    return @lock x.lock get!(() -> converted(field(x.answer, String(name))), x.converted_parts, name)
end

function Base.big(x::Algebraic)::Union{BigFloat,Complex{BigFloat}}
    value = field(x.answer, "value")
    re, im = value_of(value, 1), value_of(value, 2)
    return iszero(im) ? re : complex(re, im)
end

Base.Float64(x::Algebraic) = Float64(big(x))
Base.ComplexF64(x::Algebraic) = ComplexF64(big(x))

"The number's own minimal polynomial, with a disc that isolates it."
minpoly(x::Algebraic)::Found = Found(field(later(x.answer), "polynomial"))

as_fraction(x::Algebraic)::Union{Rational{BigInt},Nothing} = all(iszero, x[2:end]) ? x[1] : nothing

"Whether a disc, as centre and radius, meets that of the root. The polynomial's other roots are a hundred radii away."
meets(root::Found, (re, im, radius)::AbstractVector)::Bool = (root.root[1] - re)^2 + (root.root[2] - im)^2 <= (root.root[3] + radius)^2

function Base.:(==)(a::Algebraic, b::Algebraic)::Bool
    of_a, of_b = minpoly(a), minpoly(b)
    return of_a == of_b && meets(of_a, of_b.root)
end

function Base.:(==)(x::Algebraic, z::Union{Real,Complex})::Bool
    isreal(z) && return as_fraction(x) == real(z)
    isfinite(z) || return false
    point = Complex{Rational{BigInt}}(z)
    polynomial = minpoly(x)
    return iszero(evalpoly(point, polynomial.entries)) && meets(polynomial, [reim(point)..., 0])
end

Base.:(==)(x::Algebraic, coefficients::AbstractVector)::Bool = x.coefficients == coefficients
Base.:(==)(other::Union{Real,Complex,AbstractVector}, x::Algebraic)::Bool = x == other
Base.hash(x::Algebraic, seed::UInt)::UInt = hash(@something(as_fraction(x), ComplexF64(x)), seed)

"The number's closed form, or `nothing` if it has no short one."
closed_form(x::Algebraic)::Union{Rational{BigInt},Form,Nothing} = get(fields(later(x.answer)), :form, nothing)
