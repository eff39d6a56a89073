# Many numbers into the library in a few calls.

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
