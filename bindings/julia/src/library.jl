# The library, its statuses and its handles.

libratrec::String = ""

function __init__()::Nothing
    name = (Sys.iswindows() ? "ratrec." : "libratrec.") * dlext
    built = joinpath(@__DIR__, "..", "deps", name)
    global libratrec = get(ENV, "RATREC_LIBRARY", isfile(built) ? built : name)
    return nothing
end

"No certain answer, or bad input. `status` says which."
struct RatrecError <: Exception
    status::Status
    message::String
end

describe(status::Status)::String = unsafe_string(rr_status_message(status))
RatrecError(status::Status) = RatrecError(status, describe(status))
Base.showerror(io::IO, e::RatrecError) = print(io, "RatrecError: ", e.message)

"Owns a pointer. `Kind` is the word in the name of the function that frees it."
mutable struct Handle{Kind}
    pointer::Pointer
    Handle{Kind}(pointer::Pointer) where {Kind} = finalizer(free, new{Kind}(pointer))
end

for kind in (:number, :interval, :known, :result, :matrix, :options, :values, :answer)
    @eval free(handle::Handle{$(QuoteNode(kind))})::Nothing = $(Symbol(:rr_, kind, :_free))(release(handle))
end

Base.cconvert(::Type{Pointer}, handle::Handle) = handle
Base.unsafe_convert(::Type{Pointer}, handle::Handle)::Pointer = handle.pointer

function release(handle::Handle)::Pointer
    pointer = handle.pointer
    handle.pointer = C_NULL
    return pointer
end

function take_text(text::Pointer)::String
    copied = unsafe_string(rr_text_data(text))
    rr_text_free(text)
    return copied
end

"Text for a parameter that ends at its first NUL."
terminated(text::AbstractString)::String = contains(text, '\0') ? throw(RatrecError(PARSE, "a NUL in the text")) : String(text)

"A message of the library, with each bare fraction written so that Julia keeps it exact."
with_exact_fractions(message::String)::String = replace(message, r"(?<![\w^*./])(\d+)/(?=\d)" => s"\1//")

function checked(status::Status, why::Pointer=C_NULL)::Status
    Integer(status) >= 0 && return status
    throw(why == C_NULL ? RatrecError(status) : RatrecError(status, take_text(why)))
end

"Throws unless the answer is proved or, where no bound was given, likely."
certain(status::Status)::Nothing = status in (OK, LIKELY) ? nothing : throw(RatrecError(status))

"Calls a function of the library, adding its last parameter `why`."
function call(f::F, arguments::Vararg{Any,N})::Status where {F,N}
    why = Ref(C_NULL)
    return checked(f(arguments..., why), why[])
end

"Like `call`, for a function that makes a handle of this kind."
function make(::Type{Handle{Kind}}, f::F, arguments::Vararg{Any,N})::Handle{Kind} where {Kind,F,N}
    made = Ref(C_NULL)
    call(f, arguments..., made)
    return Handle{Kind}(made[])
end

"Like `call`, for a function that makes a text."
function text_from(f::F, arguments...)::String where {F}
    made = Ref(C_NULL)
    call(f, arguments..., made)
    return take_text(made[])
end
