# The library answers with a tree. This is the one place that walks it, and `converted` turns it into Julia's types.

"An answer or a part of one, with the handle that owns it."
struct Answer
    owner::Handle{:answer}
    pointer::Pointer
end

Answer(owner::Handle{:answer}) = Answer(owner, owner.pointer)
Base.cconvert(::Type{Pointer}, answer::Answer) = answer
Base.unsafe_convert(::Type{Pointer}, answer::Answer)::Pointer = answer.pointer

"The status and the answer of a function whose last parameters are options, an answer and `why`."
function ask(session::Session, f::Function, arguments...)::Tuple{Status,Answer}
    made = Ref(C_NULL)
    status = call(under(session, f), arguments..., session.options, made)
    return status, Answer(Handle{:answer}(made[]))
end

"The answer of such a function if it is proved. Otherwise this throws the reason."
function proved(f::Function, arguments...; work...)::Answer
    status, answer = in_session(session -> ask(session, f, arguments...); work...)
    status == OK && return answer
    throw(has(answer, "reason") ? RatrecError(status, reason_in(answer)) : RatrecError(status))
end

has(answer::Answer, name::String)::Bool = rr_answer_field(answer, name) != C_NULL
field(answer::Answer, name::String)::Answer = Answer(answer.owner, rr_answer_field(answer, name))
fields(answer::Answer)::NamedTuple = (; (Symbol(name) => converted(part) for (name, part) in parts(answer))...)
reason_in(answer::Answer)::String = has(answer, "reason") ? with_exact_fractions(converted(field(answer, "reason"))) : ""
details(answer::Answer, at::Int=1)::Answer = Answer(make(Handle{:answer}, rr_answer_details, answer, at - 1))

"As `details`, where they take long to work out. Ctrl-C ends that."
later(answer::Answer)::Answer = in_session(session -> Answer(make(Handle{:answer}, under(session, rr_answer_details), answer, 0)))

"The answer with every entry readable, whether it is certain or not."
candidates(answer::Answer)::Answer = has(answer, "candidates") ? field(answer, "candidates") : answer

function parts(answer::Answer)::Vector{Pair{String,Answer}}
    pointers = Iterators.takewhile(!=(C_NULL), rr_answer_part(answer, at) for at in Iterators.countfrom(0))
    return [GC.@preserve(answer, unsafe_string(rr_answer_name(part))) => Answer(answer.owner, part) for part in pointers]
end

text_of(answer::Answer, notation::Int32=RR_NOTATION_JULIA)::String = chop(text_from(rr_answer_text, answer, notation))
lines(answer::Answer, notation::Int32)::Vector{SubString{String}} = split(text_of(answer, notation), '\n')

# The parts are in lowest terms, and `//` would take a gcd.
coprime(num::BigInt, den::BigInt)::Rational{BigInt} = Base.unsafe_rational(num, den)

function fraction_of(line::AbstractString)::Union{Rational{BigInt},Nothing}
    isempty(line) && return nothing
    integers = parse.(BigInt, split(line, '/'))
    return coprime(integers[1], length(integers) == 2 ? integers[2] : big(1))
end

"The entries, with `nothing` for each that is no fraction."
fractions(answer::Answer)::Vector = rr_answer_len(answer) == 0 ? Rational{BigInt}[] : map(fraction_of, lines(answer, RR_NOTATION_HEX))

"Each entry as a fraction, a `Form`, or `nothing`."
function entries(answer::Answer)::Vector
    found = fractions(answer)
    any(isnothing, found) || return found
    sources = lines(answer, RR_NOTATION_JULIA)
    return [fraction === nothing && !isempty(sources[at]) ? Form(answer, at, sources[at]) : fraction for (at, fraction) in enumerate(found)]
end

"One entry at the current precision."
function value_of(answer::Answer, at::Int)::BigFloat
    guard_bits = 8
    value = in_session(session -> make(Handle{:number}, under(session, rr_answer_value), answer, at - 1, precision(BigFloat) + guard_bits))
    return GC.@preserve value BigFloat(rational_of(value.pointer))
end

function evidence_of(answer::Answer)::NamedTuple
    n = rr_answer_len(answer)
    found = (; status=fill(OK, n), flags=zeros(Int32, n), log10_chance=zeros(n), log10_error=zeros(n))
    call(rr_answer_evidence, answer, found...)
    return found
end

function typed_entries(answer::Answer)::Vector
    kind = rr_answer_kind(answer)
    kind == RR_KIND_WHOLE && return BigInt.(entries(answer))
    kind == RR_KIND_INDEX && return Int.(entries(answer)) .+ 1
    kind == RR_KIND_MEASURE && return Float64.(entries(answer))
    kind == RR_KIND_FLAG && return Bool.(entries(answer))
    return entries(answer)
end

"Entries in their shape, with indices counted from 1; or the parts as a vector, a named tuple or a dictionary."
function converted(answer::Answer)::Any
    kind = rr_answer_kind(answer)
    kind == RR_KIND_LIST && return [converted(part) for (_, part) in parts(answer)]
    kind == RR_KIND_RECORD && return fields(answer)
    kind == RR_KIND_MAP && return Dict(Symbol(name) => converted(part) for (name, part) in parts(answer))
    kind == RR_KIND_TEXT && return text_of(answer)
    kind == RR_KIND_ALGEBRAIC && return Algebraic(answer)
    kind == RR_KIND_LATER && return converted(later(answer))
    found = typed_entries(answer)
    rows, columns = rr_answer_extent(answer, 0), rr_answer_extent(answer, 1)
    columns >= 0 && return permutedims(reshape(found, columns, rows))
    return rows >= 0 ? found : only(found)
end

rows_of(x::AbstractMatrix)::Vector = [x[row, :] for row in axes(x, 1)]
