# The library's answers, and the one place where they become Julia's own types.

"An answer or a part of one, with the handle that owns it."
struct Answer
    owner::Handle{:answer}
    pointer::Pointer
end

Answer(owner::Handle{:answer}) = Answer(owner, owner.pointer)
Base.cconvert(::Type{Pointer}, answer::Answer) = answer
Base.unsafe_convert(::Type{Pointer}, answer::Answer)::Pointer = answer.pointer

"A real number in closed form, or a polynomial of a proof, which shows as Julia source. `big(form)` is its value at the current precision."
struct Form
    answer::Answer
    at::Int
    source::String
end

Base.show(io::IO, form::Form) = print(io, form.source)
Base.show(io::IO, ::MIME"text/latex", form::Form) = print(io, '\$', lines(form.answer, RR_NOTATION_LATEX)[form.at], '\$')
Base.:(==)(a::Form, b::Form)::Bool = a.source == b.source
Base.hash(form::Form, seed::UInt)::UInt = hash(form.source, seed)
Base.Float64(form::Form) = Float64(big(form))

function Base.big(form::Form)::BigFloat
    value = make(Handle{:number}, rr_answer_value, form.answer, form.at - 1, precision(BigFloat) + 8)
    return GC.@preserve value BigFloat(rational_of(value.pointer))
end

"The status and the answer of a function whose last parameters are options, an answer and `why`."
function ask(own::Session, f::Function, arguments...)::Tuple{Status,Answer}
    made = Ref(C_NULL)
    status = call(under(own, f), arguments..., own.options, made)
    return status, Answer(Handle{:answer}(made[]))
end

lines(answer::Answer, notation::Int32)::Vector{SubString{String}} = split(text_from(rr_answer_text, answer, notation), '\n')[1:(end - 1)]

# The parts are in lowest terms, and `//` would take a gcd.
coprime(num::BigInt, den::BigInt)::Rational{BigInt} = Base.unsafe_rational(num, den)

function fraction_of(line::AbstractString)::Union{Rational{BigInt},Nothing}
    isempty(line) && return nothing
    parts = parse.(BigInt, split(line, '/'))
    return coprime(parts[1], length(parts) == 2 ? parts[2] : big(1))
end

"The entries, with `nothing` for each that is no fraction."
fractions(answer::Answer)::Vector = rr_answer_len(answer) == 0 ? Rational{BigInt}[] : map(fraction_of, lines(answer, RR_NOTATION_HEX))

details(answer::Answer, at::Int)::Answer = Answer(make(Handle{:answer}, rr_answer_details, answer, at - 1))

function evidence_of(answer::Answer)::NamedTuple
    n = rr_answer_len(answer)
    found = (; status=fill(OK, n), flags=zeros(Int32, n), log10_chance=zeros(n), log10_error=zeros(n))
    call(rr_answer_evidence, answer, found...)
    return found
end

"Each entry as a fraction, a `Form`, or `nothing`."
function entries(answer::Answer)::Vector
    found = fractions(answer)
    any(isnothing, found) || return found
    sources = lines(answer, RR_NOTATION_JULIA)
    return [own === nothing && !isempty(sources[at]) ? Form(answer, at, sources[at]) : own for (at, own) in enumerate(found)]
end

function parts(answer::Answer)::Vector{Pair{String,Answer}}
    pointers = Iterators.takewhile(!=(C_NULL), rr_answer_part(answer, at) for at in Iterators.countfrom(0))
    return [GC.@preserve(answer, unsafe_string(rr_answer_name(part))) => Answer(answer.owner, part) for part in pointers]
end

field(answer::Answer, name::String)::Answer = Answer(answer.owner, rr_answer_field(answer, name))
fields(answer::Answer)::NamedTuple = (; (Symbol(name) => converted(part) for (name, part) in parts(answer))...)

"Entries in their shape, with indices counted from 1; or the parts as a vector, a named tuple or a dictionary."
function converted(answer::Answer)::Any
    kind = rr_answer_kind(answer)
    kind == RR_KIND_LIST && return [converted(part) for (_, part) in parts(answer)]
    kind == RR_KIND_RECORD && return fields(answer)
    kind == RR_KIND_MAP && return Dict(Symbol(name) => converted(part) for (name, part) in parts(answer))
    kind == RR_KIND_TEXT && return String(only(lines(answer, RR_NOTATION_JULIA)))
    own = entries(answer)
    own = kind == RR_KIND_WHOLE ? BigInt.(own) : kind == RR_KIND_INDEX ? Int.(own) .+ 1 : own
    own = kind == RR_KIND_MEASURE ? Float64.(own) : kind == RR_KIND_FLAG ? Bool.(own) : own
    rows, columns = rr_answer_extent(answer, 0), rr_answer_extent(answer, 1)
    return columns >= 0 ? permutedims(reshape(own, columns, rows)) : rows >= 0 ? own : only(own)
end

rows_of(x::AbstractMatrix)::Vector = [x[row, :] for row in axes(x, 1)]
