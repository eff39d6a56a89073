# Exact values and closed forms with no bound.

"""
The verdict on one entry, and its evidence. `outlier` says that most entries agree, and this one does not.
If it is not likely, `reason` says why, and `forms` has the best few with the logarithms of their chances.
"""
struct Finding
    status::Status
    candidate::Union{Rational{BigInt},Form,Nothing}
    log10_chance::Float64
    log10_error::Float64
    runners_up::Vector{Rational{BigInt}}
    as_typed::Bool
    checked::Bool
    outlier::Bool
    reason::String
    forms::Vector{Pair{Form,Float64}}
end

function Finding(answer::Answer, evidence::NamedTuple, at::Int, candidate::Any)
    has_flag(flag::Int32)::Bool = evidence.flags[at] & flag != 0
    more = details(answer, at)
    return Finding(
        evidence.status[at],
        candidate,
        evidence.log10_chance[at],
        evidence.log10_error[at],
        filter(!=(candidate), fractions(more)),
        has_flag(RR_FLAG_AS_TYPED),
        has_flag(RR_FLAG_CHECKED),
        has_flag(RR_FLAG_OUTLIER),
        reason_in(more),
        has(more, "forms") ? forms_with_chances(field(more, "forms")) : [],
    )
end

forms_with_chances(forms::Answer)::Vector = entries(forms) .=> evidence_of(forms).log10_chance

function findings(answer::Answer)::Vector{Finding}
    evidence = evidence_of(answer)
    return [Finding(answer, evidence, at, candidate) for (at, candidate) in enumerate(entries(candidates(answer)))]
end

"The error for the first entry that is missing, or else for the first that is not likely."
function refusal(answer::Answer)::RatrecError
    statuses = evidence_of(answer).status
    missing_at = findfirst(==(INVALID), statuses)
    missing_at === nothing || return RatrecError(INVALID, "entry $missing_at is missing or not finite")
    at = findfirst(!=(LIKELY), statuses)
    return RatrecError(statuses[at], "entry $at has no likely exact value: $(reason_in(details(answer, at)))")
end

function in_shape_of(x::Any, status::Status, answer::Answer; strict::Bool, evidence::Bool)
    strict && !evidence && status != LIKELY && throw(refusal(answer))
    return rebuilt(x, Iterators.Stateful(evidence ? findings(answer) : entries(answer)))
end

"""
    guess(x; error, chance=1e-6, strict=true, up_to_scale=false, check, evidence=false)

`x` with `Rational{BigInt}` in place of its approximate numbers. The result is likely, not proved.

`x` is a value or a whole result, whose entries help each other. `error` is one number or one for each
entry, by place or by key, and is believed.
It throws unless every entry is likely; with `strict=false` the others are `nothing`, and with `evidence=true` each is a `Finding`.
`up_to_scale` gives the smallest whole multiple. `check(candidate)` picks among the candidates.
"""
function guess(given::Any; error::Any=nothing, strict::Bool=true, evidence::Bool=false, check::Any=nothing, options...)
    x = plain(given)
    list = described(values_of(leaves(x)), x, error)
    check_leaves = check === nothing ? nothing : candidate -> check(rebuilt(x, Iterators.Stateful(candidate)))
    status, answer = in_session(session -> ask(session, rr_guess, list); check=check_leaves, options...)
    return in_shape_of(x, status, answer; strict, evidence)
end

constant_text(constant::Union{AbstractString,Integer})::String = terminated(string(constant))
constant_text(constant::AbstractFloat)::String = replace(string(constant), 'f' => 'e')
constant_text(constant::Rational)::String = "$(numerator(constant))/$(denominator(constant))"
constant_text((name, digits)::Pair)::String = terminated("$name = $(constant_text(digits))")

"""
    identify(x; constants=[], error, chance=1e-6, strict=true, evidence=false)

As `guess`, with a `Form` for each entry that is no fraction. `x` may be a function of `bits`, as for
`refine`. Each of `constants` is an expression such as `"log(pi)"`, or a name with digits: `:g => "9.80665"`.
"""
function identify(x::Any; constants::Any=String[], error::Any=nothing, strict::Bool=true, evidence::Bool=false, options...)
    texts = String[constant_text(constant) for constant in constants]
    sample = x isa Function ? x(SAMPLE_BITS) : plain(x)
    status, answer = in_session(; compute=x isa Function ? leaves ∘ x : nothing, options...) do session
        list = x isa Function ? on_demand(session, length(leaves(sample))) : values_of(leaves(sample))
        ask(session, rr_identify, described(list, sample, error), length(texts), texts)
    end
    return in_shape_of(sample, status, answer; strict, evidence)
end
