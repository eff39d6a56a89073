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
    # fatou-ignore discouraged-function: `in_session` keeps the object alive
    session = unsafe_pointer_to_objref(context)::Session
    try
        return reenable_sigint(() -> body(session))
    catch exception
        session.thrown = Some(exception)
        return -1
    end
end

on_progress(context::Pointer, done::Float64)::Int32 = guarded(context) do session
    session.progress === nothing || session.progress(done)
    return 0
end

on_compute(context::Pointer, bits::Int64, n::Csize_t, slots::Ptr{Pointer})::Int32 = guarded(context) do session
    values = session.compute(bits)
    length(values) == n || throw(DimensionMismatch("compute gave $(length(values)) values, not $n"))
    for (at, value) in enumerate(values)
        # The value keeps its own rounding, in case the function has ignored `bits`.
        interval = widened(interval_of(value), 1 // big(2)^bits)
        # fatou-ignore discouraged-function: the library lends `n` slots for this call
        unsafe_store!(slots, release(interval), at)
    end
    return 0
end

on_check(context::Pointer, n::Csize_t, nums::Ptr{Pointer}, den::Pointer)::Int32 = guarded(context) do session
    # fatou-ignore discouraged-function: the `n` lent numbers are copied at once
    numerators = integer_of.(unsafe_wrap(Array, nums, n))
    verdict = session.check(numerators .// integer_of(den))
    verdict isa Bool || throw(ArgumentError("check must return true or false, not a value of type $(typeof(verdict))"))
    return verdict
end

on_solve(context::Pointer, n::Csize_t, x::Ptr{Float64})::Int32 = guarded(context) do session
    # fatou-ignore discouraged-function: the solver only sees a copy of the lent values
    lent = unsafe_wrap(Array, x, n)
    lent .= session.solver(copy(lent))::AbstractVector
    return 0
end

computing()::Pointer = @cfunction(on_compute, Int32, (Pointer, Int64, Csize_t, Ptr{Pointer}))
checking(session::Session)::Pointer = session.check === nothing ? C_NULL : @cfunction(on_check, Int32, (Pointer, Csize_t, Ptr{Pointer}, Pointer))
solving(session::Session)::Pointer = session.solver === nothing ? C_NULL : @cfunction(on_solve, Int32, (Pointer, Csize_t, Ptr{Float64}))
Base.cconvert(::Type{Pointer}, session::Session) = session
# fatou-ignore discouraged-function: `in_session` keeps the object alive
Base.unsafe_convert(::Type{Pointer}, session::Session)::Pointer = pointer_from_objref(session)

"Runs `body(session)`, and throws afterwards what a callback threw."
function in_session(body::Function; chance::Real=1e-6, effort::Real=1, threads::Integer=1, up_to_scale::Bool=false, functions...)
    session = Session(; functions...)
    for setting in ((RR_OPTION_CHANCE, chance), (RR_OPTION_EFFORT, effort), (RR_OPTION_THREADS, threads), (RR_OPTION_UP_TO_SCALE, up_to_scale))
        call(rr_options_set, session.options, setting...)
    end
    call(rr_options_set_callbacks, session.options, @cfunction(on_progress, Int32, (Pointer, Float64)), checking(session), session)
    try
        return GC.@preserve session body(session)
    catch
        session.thrown === nothing && rethrow()
    end
    throw(something(session.thrown))
end

"The library's function `f` under the session's options. No task switch comes between the three calls."
under(session::Session, f::Function)::Function = (arguments...) -> disable_sigint() do
    outer = rr_options_attach(session.options)
    try
        f(arguments...)
    finally
        rr_options_attach(outer)
    end
end

"`call` of a function that may take long, which Ctrl-C ends."
long_call(f::Function, arguments...; work...)::Status = in_session(session -> call(under(session, f), arguments...); work...)

unless_cancelled(status::Status)::Status = status == CALLBACK ? checked(status) : status
