# Many numbers into the library, and out of it, in a few calls.

const Word = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32}
const Exact = Union{Integer,Rational}

hexadecimal(x::Exact)::String = string(x < 0 ? "-0x" : "0x", string(abs(big(numerator(x))); base=16), "/0x", string(denominator(x); base=16))
as_text(x::Exact)::String = hexadecimal(x)
as_text(x::AbstractString)::String = x

add!(own::Handle{:values}, x::AbstractArray{T}) where {T<:MachineFloat} =
    call(rr_values_add_floats, own, length(x), convert(Array{Float64}, x), precision(T))
add!(own::Handle{:values}, x::AbstractArray{<:Word}) = call(rr_values_add_i64, own, length(x), convert(Array{Int64}, x))

function add!(own::Handle{:values}, x::AbstractArray)::Status
    if all(entry -> entry isa Union{Exact,AbstractString}, x)
        text = join((as_text(entry) for entry in x), '\0')
        return call(rr_values_add_text, own, length(x), text, sizeof(text))
    end
    for entry in x
        if entry isa Union{MachineFloat,Exact,AbstractString}
            add!(own, [entry])
        elseif ismissing(entry) || (entry isa AbstractFloat && !isfinite(entry))
            add!(own, [NaN])
        else
            call(rr_values_add_interval, own, own_interval(entry))
        end
    end
    return OK
end

function values_of(x::AbstractArray)::Handle{:values}
    own = make(Handle{:values}, rr_values_new)
    isempty(x) || add!(own, x)
    return own
end

on_demand(own::Session, n::Integer)::Handle{:values} = make(Handle{:values}, rr_values_on_demand, n, computing(), own)

"The status and the answer of a function whose last parameters are options, an answer and `why`."
function ask(own::Session, f::Function, arguments...)::Tuple{Status,Handle{:answer}}
    made = Ref(C_NULL)
    status = call(under(own, f), arguments..., own.options, made)
    return status, Handle{:answer}(made[])
end

lines(answer::Handle{:answer}, notation::Int32)::Vector{SubString{String}} = split(text_from(rr_answer_text, answer, notation), '\n')[1:(end - 1)]

# The parts are in lowest terms, and `//` would take a gcd.
coprime(num::BigInt, den::BigInt)::Rational{BigInt} = Base.unsafe_rational(num, den)

function fraction_of(line::AbstractString)::Union{Rational{BigInt},Nothing}
    isempty(line) && return nothing
    parts = parse.(BigInt, split(line, '/'))
    return coprime(parts[1], length(parts) == 2 ? parts[2] : big(1))
end

"The entries, with `nothing` for each that is no fraction."
fractions(answer::Handle{:answer})::Vector = rr_answer_len(answer) == 0 ? Rational{BigInt}[] : map(fraction_of, lines(answer, RR_NOTATION_HEX))

details(answer::Handle{:answer}, at::Int)::Vector = fractions(make(Handle{:answer}, rr_answer_details, answer, at - 1))

function evidence_of(answer::Handle{:answer})::NamedTuple
    n = rr_answer_len(answer)
    found = (; status=fill(OK, n), flags=zeros(Int32, n), log10_chance=zeros(n), log10_error=zeros(n))
    call(rr_answer_evidence, answer, found...)
    return found
end
