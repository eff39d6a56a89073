!> One call of the library: its options, the handles that it borrows, and its verdict.
!>
!> A call begins a session, adds its arguments, calls the library and ends the session, which frees everything.
module ratrec_sessions
  use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_funloc, c_funptr, c_int32_t, c_int8_t, c_loc, &
    c_null_funptr, c_null_ptr, c_ptr
  use, intrinsic :: iso_fortran_env, only: real64
  use ratrec_answers, only: copy_tree, extras
  use ratrec_c, only: c_answer_free, c_matrix_free, c_options_free, c_options_new, c_options_set, c_options_set_callbacks, &
    c_values_free, RR_OPTION_CHANCE, RR_OPTION_EFFORT, RR_OPTION_THREADS, RR_OPTION_UP_TO_SCALE
  use ratrec_callbacks, only: as_bytes, callbacks, on_check, on_progress, rr_check, rr_compute, rr_progress
  use ratrec_status, only: failed, note, outcome
  use ratrec_trees, only: rr_answer
  implicit none
  private
  public :: begin, checking, conclude, context_of, release

  !> How a call may work; see rr_options in ratrec.h.
  type, public :: rr_options
    real(real64) :: chance = 1.0e-6_real64, effort = 1
    integer :: threads = 1
    logical :: up_to_scale = .false.
    procedure(rr_progress), pointer, nopass :: progress => null()
    procedure(rr_check), pointer, nopass :: check => null()
    !> For rr_guess and rr_identify: the error of all values or of each, which is believed.
    real(real64), allocatable :: error(:)
  end type rr_options

  !> Stands for so many values, which compute gives to the precision that a call asks for.
  type, public :: rr_on_demand
    integer :: count = 1
    procedure(rr_compute), pointer, nopass :: compute => null()
  end type rr_on_demand

  !> The library points into it, so it is declared a target.
  type, public :: session
    type(outcome) :: verdict
    type(c_ptr) :: options = c_null_ptr
    !> For the library to write to.
    type(c_ptr) :: answer = c_null_ptr
    type(c_ptr), allocatable :: lists(:), matrices(:)
    type(callbacks) :: caller
    integer(c_int8_t), allocatable :: context(:)
  end type session

contains

  subroutine begin(job, options)
    type(session), intent(out), target :: job
    type(rr_options), intent(in), optional :: options
    type(c_funptr) :: listener
    type(c_ptr) :: context

    allocate (job%lists(0), job%matrices(0))
    if (.not. present(options)) return
    call note(job%verdict, c_options_new(job%options, job%verdict%why))
    call set_option(job, RR_OPTION_CHANCE, options%chance)
    call set_option(job, RR_OPTION_EFFORT, options%effort)
    call set_option(job, RR_OPTION_THREADS, real(options%threads, c_double))
    call set_option(job, RR_OPTION_UP_TO_SCALE, merge(1.0_c_double, 0.0_c_double, options%up_to_scale))
    job%caller%check => options%check
    job%caller%progress => options%progress
    listener = c_null_funptr
    if (associated(options%progress)) listener = c_funloc(on_progress)
    context = context_of(job)
    call note(job%verdict, c_options_set_callbacks(job%options, listener, checking(job), context, job%verdict%why))
  end subroutine begin

  subroutine set_option(job, option, value)
    type(session), intent(inout) :: job
    integer, intent(in) :: option
    real(c_double), intent(in) :: value

    call note(job%verdict, c_options_set(job%options, option, value, job%verdict%why))
  end subroutine set_option

  !> The pointer for the callbacks, which is always the same. It leads to the caller's procedures as they are now.
  type(c_ptr) function context_of(job)
    type(session), intent(inout), target :: job

    if (.not. allocated(job%context)) allocate (job%context(size(as_bytes(job%caller))))
    job%context(:) = as_bytes(job%caller)
    context_of = c_loc(job%context)
  end function context_of

  type(c_funptr) function checking(job)
    type(session), intent(in) :: job

    checking = c_null_funptr
    if (associated(job%caller%check)) checking = c_funloc(on_check)
  end function checking

  !> Takes in the status of the call, copies its answer unless something has failed, and ends the session.
  subroutine conclude(job, status, answer, wanted)
    type(session), intent(inout), target :: job
    integer(c_int32_t), intent(in) :: status
    type(rr_answer), intent(out) :: answer
    type(extras), intent(in), optional :: wanted
    type(extras) :: chosen

    if (present(wanted)) chosen = wanted
    call note(job%verdict, status)
    if (c_associated(job%answer) .and. .not. failed(job%verdict)) call copy_tree(job%answer, "", chosen, answer, job%verdict)
    if (answer%has("reason")) job%verdict%message = answer%text("reason")
    call release(job)
  end subroutine conclude

  subroutine release(job)
    type(session), intent(inout) :: job
    integer :: i

    call c_answer_free(job%answer)
    call c_options_free(job%options)
    do i = 1, size(job%lists)
      call c_values_free(job%lists(i))
    end do
    do i = 1, size(job%matrices)
      call c_matrix_free(job%matrices(i))
    end do
  end subroutine release
end module ratrec_sessions
