# Many numbers into the library in a few calls.

const Word = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32}
const Exact = Union{Integer,Rational}

# Hexadecimal text converts in linear time.
as_text(x::Exact)::String = string(x < 0 ? "-0x" : "0x", string(abs(big(numerator(x))); base=16), "/0x", string(denominator(x); base=16))
as_text(x::AbstractString)::String = x

add!(list::Handle{:values}, x::AbstractArray{T}) where {T<:MachineFloat} =
    call(rr_values_add_floats, list, length(x), convert(Array{Float64}, x), precision(T))
add!(list::Handle{:values}, x::AbstractArray{<:Word}) = call(rr_values_add_i64, list, length(x), convert(Array{Int64}, x))

is_written(entry::Any)::Bool = entry isa AbstractString || (entry isa Exact && isfinite(entry))

function add!(list::Handle{:values}, x::AbstractArray)::Status
    if all(is_written, x)
        text = join((as_text(entry) for entry in x), '\0')
        return call(rr_values_add_text, list, length(x), text, sizeof(text))
    end
    for entry in x
        if entry isa MachineFloat || is_written(entry)
            add!(list, [entry])
        elseif ismissing(entry)
            add!(list, [NaN])
        elseif entry isa Real && !isfinite(entry)
            add!(list, [Float64(entry)])
        else
            call(rr_values_add_interval, list, interval_of(entry))
        end
    end
    return OK
end

"The entries in a row. With `bits`, a float that is a problem's data is its binary value."
function values_of(x::AbstractArray; bits::Bool=false)::Handle{:values}
    list = make(Handle{:values}, rr_values_new)
    isempty(x) || add!(list, x)
    bits && call(rr_values_take_bits, list)
    return list
end

"The `n` values that the session's `compute` gives."
on_demand(session::Session, n::Integer)::Handle{:values} = make(Handle{:values}, rr_values_on_demand, n, computing(), session)

"A function of `bits` is first called with so few, to learn the shape of its result."
const SAMPLE_BITS = 64
