# The options of one call, and the Julia code that the library calls.

"The functions that one call may call back, and what one of them threw."
Base.@kwdef mutable struct Session
    options::Handle{:options} = make(Handle{:options}, rr_options_new)
    compute::Any = nothing
    check::Any = nothing
    solver::Any = nothing
    progress::Any = nothing
    thrown::Any = nothing
end

# An exception must not pass through the library. Ctrl-C is held back until it can be caught here.
function guarded(body::Function, context::Pointer)::Int32
    # fatou-ignore discouraged-function: `session` keeps the object alive
    own = unsafe_pointer_to_objref(context)::Session
    try
        return reenable_sigint(() -> body(own))
    catch exception
        own.thrown = Some(exception)
        return -1
    end
end

on_progress(context::Pointer, done::Float64)::Int32 = guarded(own -> (own.progress === nothing || own.progress(done); 0), context)

on_compute(context::Pointer, bits::Int64, n::Csize_t, slots::Ptr{Pointer})::Int32 = guarded(context) do own
    values = own.compute(bits)
    length(values) == n || throw(DimensionMismatch("compute gave $(length(values)) values, not $n"))
    for (at, value) in enumerate(values)
        # fatou-ignore discouraged-function: the library lends `n` slots for this call
        unsafe_store!(slots, release(widened(own_interval(value), 1 // big(2)^bits)), at)
    end
    return 0
end

on_check(context::Pointer, n::Csize_t, nums::Ptr{Pointer}, den::Pointer)::Int32 = guarded(context) do own
    # fatou-ignore discouraged-function: the `n` lent numbers are copied at once
    return own.check(integer_of.(unsafe_wrap(Array, nums, n)) .// integer_of(den))::Bool
end

on_solve(context::Pointer, n::Csize_t, x::Ptr{Float64})::Int32 = guarded(context) do own
    # fatou-ignore discouraged-function: the solver only sees a copy of the lent values
    lent = unsafe_wrap(Array, x, n)
    lent .= own.solver(copy(lent))::AbstractVector
    return 0
end

computing()::Pointer = @cfunction(on_compute, Int32, (Pointer, Int64, Csize_t, Ptr{Pointer}))
checking(own::Session)::Pointer = own.check === nothing ? C_NULL : @cfunction(on_check, Int32, (Pointer, Csize_t, Ptr{Pointer}, Pointer))
solving(own::Session)::Pointer = own.solver === nothing ? C_NULL : @cfunction(on_solve, Int32, (Pointer, Csize_t, Ptr{Float64}))
Base.cconvert(::Type{Pointer}, own::Session) = own
# fatou-ignore discouraged-function: `session` keeps the object alive
Base.unsafe_convert(::Type{Pointer}, own::Session)::Pointer = pointer_from_objref(own)

"Runs `body(session)`, and throws afterwards what a callback threw."
function session(body::Function; chance::Real=1e-6, effort::Real=1, threads::Integer=1, up_to_scale::Bool=false, functions...)
    own = Session(; functions...)
    for setting in ((RR_OPTION_CHANCE, chance), (RR_OPTION_EFFORT, effort), (RR_OPTION_THREADS, threads), (RR_OPTION_UP_TO_SCALE, up_to_scale))
        call(rr_options_set, own.options, setting...)
    end
    call(rr_options_set_callbacks, own.options, @cfunction(on_progress, Int32, (Pointer, Float64)), checking(own), own)
    try
        return GC.@preserve own body(own)
    catch
        own.thrown === nothing && rethrow()
    end
    throw(something(own.thrown))
end

"The library's function `f` under the session's options. No task switch comes between the three calls."
under(own::Session, f::Function)::Function = (arguments...) -> disable_sigint() do
    outer = rr_options_attach(own.options)
    try
        f(arguments...)
    finally
        rr_options_attach(outer)
    end
end

"`call` of a function that may take long, which Ctrl-C ends."
long_call(f::Function, arguments...; work...)::Status = session(own -> call(under(own, f), arguments...); work...)

unless_cancelled(status::Status)::Status = status == CALLBACK ? checked(status) : status
