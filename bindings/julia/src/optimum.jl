# Linear programs.

const Bounds = Union{Optional,AbstractVector}
const OptionalVector = Union{AbstractVector,Nothing}

"One bound for all, or one for each. `nothing` stands for `unbounded`, an infinity."
function bounds_of(bounds::Bounds, unbounded::Float64; bits::Bool)::Handle{:values}
    listed = bounds isa AbstractVector ? bounds : [bounds]
    return values_of(eltype(listed) <: Number ? listed : Any[something(bound, unbounded) for bound in listed]; bits)
end

optional_values(x::OptionalVector)::Union{Handle{:values},Pointer} = x === nothing ? C_NULL : values_of(x)

"""
    Ratrec.optimum(c, a; row_lower, row_upper, lower=0, upper, start, duals, basis, bits=false)

Minimises `c' * x` where `row_lower .<= a * x .<= row_upper` and `lower .<= x .<= upper`, and proves the verdict. A bound is one
value or a vector, and `nothing` or an infinity is none. The result has `kind`, which is `"optimal"`, `"infeasible"` or
`"unbounded"`, `text`, and as they apply `x`, `value`, `duals` and `ray`.

`start`, `duals` and `basis` are any solver's result, and only save time. `basis` lists the basic columns, with row `i` as `size(a, 2) + i`.
"""
function optimum(
    c::AbstractVector, a::AbstractMatrix;
    row_lower::Bounds=nothing, row_upper::Bounds=nothing, lower::Bounds=0, upper::Bounds=nothing,
    start::OptionalVector=nothing, duals::OptionalVector=nothing, basis::Union{AbstractVector{<:Integer},Nothing}=nothing,
    bits::Bool=false, work...,
)::NamedTuple
    rows = bounds_of(row_lower, -Inf; bits), bounds_of(row_upper, Inf; bits)
    columns = bounds_of(lower, -Inf; bits), bounds_of(upper, Inf; bits)
    hints = map(optional_values, (start, duals, basis === nothing ? nothing : basis .- 1))
    return converted(proved(rr_optimum, values_of(c; bits), matrix(a; bits), rows..., columns..., hints...; work...))
end
