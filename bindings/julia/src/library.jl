# The library, its statuses and its handles.

libratrec::String = ""

function __init__()::Nothing
    name = (Sys.iswindows() ? "ratrec." : "libratrec.") * dlext
    built = joinpath(@__DIR__, "..", "deps", name)
    global libratrec = get(ENV, "RATREC_LIBRARY", isfile(built) ? built : name)
    return nothing
end

"The `RR_` constants of the C interface."
@enum Status::Int32 begin
    OK = 0
    AMBIGUOUS = 1
    NO_FRACTION = 2
    UNDECIDED = 3
    LIKELY = 4
    INVALID = -1
    PARSE = -2
    LIMIT = -3
    OVERFLOW = -4
    SINGULAR = -5
    CALLBACK = -6
    INTERNAL = -7
    NO_MEMORY = -8
end

"No certain answer, or bad input. `status` says which."
struct RatrecError <: Exception
    status::Status
    message::String
end

describe(status::Status)::String = unsafe_string(@ccall libratrec.rr_status_message(status::Status)::Cstring)
RatrecError(status::Status) = RatrecError(status, describe(status))
Base.showerror(io::IO, e::RatrecError) = print(io, "RatrecError: ", e.message)

const Pointer = Ptr{Cvoid}

"Owns a pointer. `Kind` is the word in the name of the function that frees it."
mutable struct Handle{Kind}
    pointer::Pointer
    Handle{Kind}(pointer::Pointer) where {Kind} = finalizer(free, new{Kind}(pointer))
end

for kind in (:number, :interval, :known, :result, :matrix)
    @eval free(handle::Handle{$(QuoteNode(kind))})::Nothing =
        @ccall libratrec.$(Symbol(:rr_, kind, :_free))(release(handle)::Pointer)::Cvoid
end

Base.cconvert(::Type{Pointer}, handle::Handle) = handle
Base.unsafe_convert(::Type{Pointer}, handle::Handle)::Pointer = handle.pointer

function release(handle::Handle)::Pointer
    pointer, handle.pointer = handle.pointer, C_NULL
    return pointer
end

function take_text(text::Pointer)::String
    copied = unsafe_string(@ccall libratrec.rr_text_data(text::Pointer)::Cstring)
    @ccall libratrec.rr_text_free(text::Pointer)::Cvoid
    return copied
end

function checked(status::Status, why::Pointer=C_NULL)::Status
    Integer(status) >= 0 && return status
    throw(why == C_NULL ? RatrecError(status) : RatrecError(status, take_text(why)))
end

"Throws unless the answer is proved or, where no bound was given, likely."
certain(status::Status)::Nothing = status in (OK, LIKELY) ? nothing : throw(RatrecError(status))

"Calls a function of the library, adding its last parameter `why`."
macro call(call::Expr)
    name, why = call.args[1], gensym()
    return esc(:(let $why = Ref(C_NULL)
        checked((@ccall libratrec.$name($(call.args[2:end]...), $why::Ref{Pointer})::Status), $why[])
    end))
end

"Like `@call`, for a function that makes a handle of this kind."
macro make(kind::Symbol, call::Expr)
    made = gensym()
    return esc(:(let $made = Ref(C_NULL)
        @call $(call.args[1])($(call.args[2:end]...), $made::Ref{Pointer})
        Handle{$(QuoteNode(kind))}($made[])
    end))
end

"The two functions that one call may call back, and what either threw."
mutable struct Callbacks
    first::Any
    second::Any
    thrown::Any
end

# An exception must not pass through the library.
function guarded(body::Function, context::Pointer)::Int32
    callbacks = unsafe_pointer_to_objref(context)::Callbacks
    try
        return body(callbacks)
    catch exception
        callbacks.thrown = Some(exception)
        return -1
    end
end

function with_callbacks(body::Function, first, second)
    callbacks = Callbacks(first, second, nothing)
    try
        return GC.@preserve callbacks body(pointer_from_objref(callbacks))
    catch
        callbacks.thrown === nothing && rethrow()
    end
    throw(something(callbacks.thrown))
end
