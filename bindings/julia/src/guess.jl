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

Finding(fields::Vararg{Any,8}) = Finding(fields..., "", [])

function finding(answer::Answer, found::NamedTuple, at::Int, candidate::Any)::Finding
    marks = (found.flags[at] & flag != 0 for flag in (RR_FLAG_AS_TYPED, RR_FLAG_CHECKED, RR_FLAG_OUTLIER))
    more = details(answer, at)
    own = fields(more)
    forms = haskey(own, :forms) ? own.forms .=> evidence_of(field(more, "forms")).log10_chance : []
    evidence = found.log10_chance[at], found.log10_error[at], filter(!=(candidate), fractions(more))
    return Finding(found.status[at], candidate, evidence..., marks..., replace(get(own, :reason, ""), r"( -?\d+)/(?=\d+[,; ])" => s"\1//"), forms)
end

"An adjoint, a transpose or a view of a sparse matrix would be taken apart as a dense one."
plain(x::Any) = x isa AbstractMatrix && issparse(x) ? sparse(x) : x

leaves(x::Any)::Vector = [x]
leaves(x::Complex)::Vector = [real(x), imag(x)]
leaves(x::AbstractArray{<:Value})::AbstractVector = vec(x)
leaves(x::SparseMatrixCSC{<:Value})::AbstractVector = nonzeros(x)
leaves(x::SparseMatrixCSC{<:Complex})::AbstractVector = leaves(nonzeros(x))
leaves(x::Union{AbstractArray,Tuple,NamedTuple})::Vector = Any[leaf for item in x for leaf in leaves(item)]

"`x` with the next of `new` in the place of each of its leaves."
rebuilt(::Any, new::Iterators.Stateful) = popfirst!(new)
rebuilt(x::Union{AbstractArray,Tuple,NamedTuple}, new::Iterators.Stateful) = map(item -> rebuilt(item, new), x isa AbstractArray ? collect(x) : x)
rebuilt(x::SparseMatrixCSC{<:Union{Value,Complex}}, new::Iterators.Stateful) = SparseMatrixCSC(size(x)..., copy(x.colptr), copy(x.rowval), rebuilt(nonzeros(x), new))

function rebuilt(::Complex, new::Iterators.Stateful)
    re, im = popfirst!(new), popfirst!(new)
    return re isa Rational && im isa Rational ? complex(re, im) : re === nothing || im === nothing ? nothing : (; re, im)
end

"The error of a complex entry is that of both its parts."
function errors_of(x::Any, error::Any)::AbstractVector
    error isa Value && return [error]
    is_each = x isa AbstractArray && error isa AbstractArray && size(x) == size(error)
    is_each && x isa SparseMatrixCSC && return errors_of(nonzeros(x), [error[row, column] for (row, column, _) in zip(findnz(x)...)])
    return is_each ? Any[own for (item, each) in zip(x, error) for own in (item isa Complex ? [each, each] : leaves(each))] : leaves(error)
end

"Arrays go by columns, which the library takes for rows."
function described(values::Handle{:values}, x::Any, error::Any)::Handle{:values}
    is_table = x isa AbstractArray && !issparse(x) && ndims(x) > 1 && eltype(x) <: Value
    call(rr_values_describe, values, is_table ? size(x, 1) : 0, error === nothing ? C_NULL : exact_values(errors_of(x, error)))
    return values
end

function result(x::Any, status::Status, answer::Answer, strict::Bool, evidence::Bool)
    found, candidates = evidence_of(answer), entries(answer)
    evidence && return rebuilt(x, Iterators.Stateful([finding(answer, found, at, each) for (at, each) in enumerate(candidates)]))
    if status != LIKELY && strict
        at = something(findfirst(==(INVALID), found.status), findfirst(!=(LIKELY), found.status))
        cause = finding(answer, found, at, candidates[at]).reason
        throw(RatrecError(found.status[at], found.status[at] == INVALID ? "entry $at is missing or not finite" : "entry $at has no likely exact value: $cause"))
    end
    return rebuilt(x, Iterators.Stateful([verdict == LIKELY ? each : nothing for (verdict, each) in zip(found.status, candidates)]))
end

"""
    guess(x; error, chance=1e-6, strict=true, up_to_scale=false, check, evidence=false)

`x` with `Rational{BigInt}` in place of its approximate numbers. The result is likely, not proved.

`x` is a value or a whole result, whose entries help each other. `error` is one number or one for each
entry, and is believed. It throws unless every entry is likely; with `strict=false` the others are `nothing`, and with `evidence=true` each is a `Finding`.
`up_to_scale` gives the smallest whole multiple. `check(candidate)` picks among the candidates.
"""
function guess(given::Any; error::Any=nothing, strict::Bool=true, evidence::Bool=false, check::Any=nothing, options...)
    x = plain(given)
    judge = check === nothing ? nothing : candidate -> check(rebuilt(x, Iterators.Stateful(candidate)))
    status, answer = session(own -> ask(own, rr_guess, described(values_of(leaves(x)), x, error)); check=judge, options...)
    return result(x, status, answer, strict, evidence)
end

constant_text(constant::Union{AbstractString,AbstractFloat})::String = string(constant)
constant_text(constant::Union{Integer,Rational})::String = replace(string(constant), "//" => "/")
constant_text((name, digits)::Pair)::String = "$name = $digits"

"""
    identify(x; constants=[], error, chance=1e-6, strict=true, evidence=false)

As `guess`, with a `Form` for each entry that is no fraction. `x` may be a function of `bits`, as for
`refine`. Each of `constants` is an expression such as `"log(pi)"`, or a name with digits: `:g => "9.80665"`.
"""
function identify(x::Any; constants::Any=String[], error::Any=nothing, strict::Bool=true, evidence::Bool=false, options...)
    texts, sample = String[constant_text(constant) for constant in constants], x isa Function ? x(64) : plain(x)
    any(contains('\0'), texts) && throw(RatrecError(PARSE, "a NUL in the text"))
    status, answer = session(; compute=x isa Function ? leaves ∘ x : nothing, options...) do own
        values = x isa Function ? on_demand(own, length(leaves(sample))) : values_of(leaves(sample))
        ask(own, rr_identify, described(values, sample, error), length(texts), texts)
    end
    return result(sample, status, answer, strict, evidence)
end
