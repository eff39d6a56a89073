# Exact values and closed forms with no error and no bound.

"A real number in closed form. `big(form)` is its value at the current precision."
struct Form
    answer::Handle{:answer}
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

"The verdict on one entry, and its evidence. `outlier` says that most entries agree, and this one does not."
struct Finding
    status::Status
    candidate::Union{Rational{BigInt},Form,Nothing}
    log10_chance::Float64
    log10_error::Float64
    runners_up::Vector{Rational{BigInt}}
    as_typed::Bool
    checked::Bool
    outlier::Bool
end

function finding(answer::Handle{:answer}, found::NamedTuple, at::Int, candidate::Any)::Finding
    marks = (found.flags[at] & flag != 0 for flag in (RR_FLAG_AS_TYPED, RR_FLAG_CHECKED, RR_FLAG_OUTLIER))
    return Finding(found.status[at], candidate, found.log10_chance[at], found.log10_error[at], filter(!=(candidate), details(answer, at)), marks...)
end

leaves(x::Any)::Vector = [x]
leaves(x::Complex)::Vector = [real(x), imag(x)]
leaves(x::AbstractArray{<:Value})::AbstractVector = vec(x)
leaves(x::SparseMatrixCSC{<:Value})::AbstractVector = nonzeros(x)
leaves(x::Union{AbstractArray,Tuple,NamedTuple})::Vector = Any[leaf for item in x for leaf in leaves(item)]

"`x` with the next of `new` in the place of each of its leaves."
rebuilt(::Any, new::Iterators.Stateful) = popfirst!(new)
rebuilt(x::Union{AbstractArray,Tuple,NamedTuple}, new::Iterators.Stateful) = map(item -> rebuilt(item, new), x isa AbstractArray ? collect(x) : x)
rebuilt(x::SparseMatrixCSC{<:Value}, new::Iterators.Stateful) = SparseMatrixCSC(size(x)..., copy(x.colptr), copy(x.rowval), rebuilt(nonzeros(x), new))

function rebuilt(::Complex, new::Iterators.Stateful)
    re, im = popfirst!(new), popfirst!(new)
    return re isa Rational && im isa Rational ? complex(re, im) : re === nothing || im === nothing ? nothing : (; re, im)
end

function result(x::Any, status::Status, answer::Handle{:answer}, candidates::Vector, strict::Bool, evidence::Bool)
    found = evidence_of(answer)
    evidence && return rebuilt(x, Iterators.Stateful([finding(answer, found, at, each) for (at, each) in enumerate(candidates)]))
    if status != LIKELY && strict
        at = something(findfirst(==(INVALID), found.status), findfirst(!=(LIKELY), found.status))
        cause = found.status[at] == INVALID ? "is missing or not finite" : "has no likely exact value; the best is $(first(string(candidates[at]), 80))"
        throw(RatrecError(found.status[at], "entry $at $cause"))
    end
    return rebuilt(x, Iterators.Stateful([verdict == LIKELY ? each : nothing for (verdict, each) in zip(found.status, candidates)]))
end

"""
    guess(x; chance=1e-6, strict=true, up_to_scale=false, check, evidence=false)

`x` with `Rational{BigInt}` in place of its approximate numbers. The result is likely, not proved.

`x` is a value or a whole result, whose entries help each other. It throws unless every entry is
likely; with `strict=false` the others are `nothing`, and with `evidence=true` each is a `Finding`.
`up_to_scale` gives the smallest whole multiple. `check(candidate)` picks among the candidates.
"""
function guess(x::Any; strict::Bool=true, evidence::Bool=false, check::Any=nothing, options...)
    judge = check === nothing ? nothing : candidate -> check(rebuilt(x, Iterators.Stateful(candidate)))
    status, answer = session(own -> ask(own, rr_guess, values_of(leaves(x))); check=judge, options...)
    return result(x, status, answer, fractions(answer), strict, evidence)
end

constant_text(constant::AbstractString)::String = constant
constant_text((name, digits)::Pair)::String = "$name = $digits"

"""
    identify(x; constants=[], chance=1e-6, strict=true, evidence=false)

As `guess`, with a `Form` for each entry that is no fraction. `x` may be a function of `bits`, as for
`refine`. Each of `constants` is an expression such as `"log(pi)"`, or a name with digits: `:g => "9.80665"`.
"""
function identify(x::Any; constants::Any=String[], strict::Bool=true, evidence::Bool=false, options...)
    texts, sample = String[constant_text(constant) for constant in constants], x isa Function ? x(64) : x
    any(contains('\0'), texts) && throw(RatrecError(PARSE, "a NUL in the text"))
    status, answer = session(; compute=x isa Function ? leaves ∘ x : nothing, options...) do own
        ask(own, rr_identify, x isa Function ? on_demand(own, length(leaves(sample))) : values_of(leaves(x)), length(texts), texts)
    end
    entries = enumerate(zip(fractions(answer), lines(answer, RR_NOTATION_JULIA)))
    candidates = [fraction === nothing && !isempty(source) ? Form(answer, at, source) : fraction for (at, (fraction, source)) in entries]
    return result(sample, status, answer, candidates, strict, evidence)
end
