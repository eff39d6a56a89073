# A whole result is taken apart into a row of real values, its leaves, and put together again around the exact ones.

const Keyed = Union{NamedTuple,AbstractDict}
const Ordered = Union{AbstractArray,Tuple,NamedTuple}
const SparseNumbers = SparseMatrixCSC{<:Union{Value,Complex}}

"An adjoint, a transpose or a view of a sparse matrix would be taken apart as a dense one."
plain(x::Any) = x isa AbstractMatrix && issparse(x) ? sparse(x) : x

leaves(x::Any)::Vector = [x]
leaves(x::Complex)::Vector = [real(x), imag(x)]
leaves(x::AbstractArray{<:Value})::AbstractVector = vec(x)
leaves(x::SparseMatrixCSC{<:Value})::AbstractVector = nonzeros(x)
leaves(x::SparseMatrixCSC{<:Complex})::AbstractVector = leaves(nonzeros(x))
leaves(x::Ordered)::Vector = Any[leaf for item in x for leaf in leaves(item)]
leaves(x::AbstractDict)::AbstractVector = leaves(collect(Any, values(x)))

"`x` with the next of `new` in the place of each of its leaves."
rebuilt(::Any, new::Iterators.Stateful) = popfirst!(new)
rebuilt(x::Ordered, new::Iterators.Stateful) = map(item -> rebuilt(item, new), x isa AbstractArray ? collect(x) : x)
rebuilt(x::AbstractDict, new::Iterators.Stateful) = Dict([key => rebuilt(item, new) for (key, item) in x])
rebuilt(x::SparseNumbers, new::Iterators.Stateful) = SparseMatrixCSC(size(x)..., copy(x.colptr), copy(x.rowval), rebuilt(nonzeros(x), new))

function rebuilt(::Complex, new::Iterators.Stateful)
    re, im = popfirst!(new), popfirst!(new)
    re isa Rational && im isa Rational && return complex(re, im)
    return re === nothing || im === nothing ? nothing : (; re, im)
end

shape_of(x::Ordered)::Tuple = x isa AbstractArray ? size(x) : (length(x),)
mismatch(message::String) = throw(RatrecError(INVALID, message))

"The error of each leaf of `x`. One number serves all that it stands beside; otherwise keys or places have to agree."
function leaf_errors(x::Any, error::Any)::AbstractVector
    error isa Value && return fill(error, length(leaves(x)))
    if x isa Keyed && error isa Keyed
        differing = symdiff(collect(keys(x)), collect(keys(error)))
        isempty(differing) || mismatch("the key $(repr(first(differing))) is in only one of the values and their errors")
        return Any[each for key in keys(x) for each in leaf_errors(x[key], error[key])]
    elseif x isa Ordered && error isa Ordered && shape_of(x) == shape_of(error)
        x isa SparseNumbers && return leaf_errors(nonzeros(x), [error[row, column] for (row, column, _) in zip(findnz(x)...)])
        return Any[each for (item, its_error) in zip(x, error) for each in leaf_errors(item, its_error)]
    elseif x isa Union{Number,AbstractString} && length(leaves(error)) == length(leaves(x))
        return leaves(error)
    end
    return mismatch("error must be one number, or have the shape or the keys of the values")
end

"Tells the library the shape and the error of `x`. Arrays go by columns, which it takes for rows."
function described(list::Handle{:values}, x::Any, error::Any)::Handle{:values}
    is_table = x isa AbstractArray && !issparse(x) && ndims(x) > 1 && eltype(x) <: Value
    errors = error === nothing ? C_NULL : values_of(error isa Value ? [error] : leaf_errors(x, error); bits=true)
    call(rr_values_describe, list, is_table ? size(x, 1) : 0, errors)
    return list
end
