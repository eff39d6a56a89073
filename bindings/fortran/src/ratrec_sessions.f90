!> The options of one call, and the Fortran code that the library calls.
module ratrec_sessions
  use, intrinsic :: iso_c_binding, only: c_double, c_f_pointer, c_funloc, c_funptr, c_int32_t, c_int64_t, c_loc, &
    c_null_funptr, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_c, only: c_options_new, c_options_set, c_options_set_callbacks, RR_OPTION_CHANCE, RR_OPTION_EFFORT, &
    RR_OPTION_THREADS, RR_OPTION_UP_TO_SCALE, RR_PART_FRACTION
  use ratrec_handles, only: make_interval, number_text
  use ratrec_status, only: failed, note, outcome
  use ratrec_texts, only: rr_text
  implicit none
  private
  public :: begin, checking, on_compute, rr_check, rr_compute, rr_progress

  abstract interface
    !> Gives each value as text, with an error of at most 2**(-bits).
    subroutine rr_compute(bits, values)
      import :: int64, rr_text
      implicit none
      integer(int64), intent(in) :: bits
      type(rr_text), intent(out) :: values(:)
    end subroutine rr_compute

    !> Whether the candidate num / den passes an exact test.
    logical function rr_check(num, den)
      import :: rr_text
      implicit none
      type(rr_text), intent(in) :: num(:)
      character(*), intent(in) :: den
    end function rr_check

    !> Hears the share done, and says whether the call is to go on.
    logical function rr_progress(done)
      import :: real64
      implicit none
      real(real64), intent(in) :: done
    end function rr_progress
  end interface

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

  type, public :: session
    type(rr_options) :: options
    type(rr_on_demand) :: source
    type(c_ptr) :: handle = c_null_ptr
  end type session

contains

  !> The caller frees own%handle.
  subroutine begin(own, options, verdict)
    type(session), intent(out), target :: own
    type(rr_options), intent(in), optional :: options
    type(outcome), intent(inout) :: verdict
    type(c_funptr) :: listener

    if (.not. present(options)) return
    own%options = options
    listener = c_null_funptr
    if (associated(options%progress)) listener = c_funloc(on_progress)
    call note(verdict, c_options_new(own%handle, verdict%why))
    call note(verdict, c_options_set(own%handle, RR_OPTION_CHANCE, options%chance, verdict%why))
    call note(verdict, c_options_set(own%handle, RR_OPTION_EFFORT, options%effort, verdict%why))
    call note(verdict, c_options_set(own%handle, RR_OPTION_THREADS, real(options%threads, c_double), verdict%why))
    call note(verdict, c_options_set(own%handle, RR_OPTION_UP_TO_SCALE, real(merge(1, 0, options%up_to_scale), c_double), &
      verdict%why))
    call note(verdict, c_options_set_callbacks(own%handle, listener, checking(own), c_loc(own), verdict%why))
  end subroutine begin

  type(c_funptr) function checking(own)
    type(session), intent(in) :: own

    checking = c_null_funptr
    if (associated(own%options%check)) checking = c_funloc(on_check)
  end function checking

  integer(c_int32_t) function on_progress(context, done) bind(c, name="")
    type(c_ptr), value :: context
    real(c_double), value :: done
    type(session), pointer :: own

    call c_f_pointer(context, own)
    on_progress = merge(0, 1, own%options%progress(done))
  end function on_progress

  integer(c_int32_t) function on_check(context, n, num, den) bind(c, name="")
    type(c_ptr), value :: context, den
    integer(c_size_t), value :: n
    type(c_ptr), intent(in) :: num(n)
    type(session), pointer :: own
    type(rr_text), allocatable :: nums(:)
    character(:), allocatable :: common
    type(outcome) :: verdict
    integer(c_size_t) :: i

    call c_f_pointer(context, own)
    allocate (nums(n))
    do i = 1, n
      call number_text(num(i), RR_PART_FRACTION, nums(i)%text, verdict)
    end do
    call number_text(den, RR_PART_FRACTION, common, verdict)
    on_check = -1
    if (.not. failed(verdict)) on_check = merge(1, 0, own%options%check(nums, common))
  end function on_check

  integer(c_int32_t) function on_compute(context, bits, n, intervals) bind(c, name="")
    type(c_ptr), value :: context
    integer(c_int64_t), value :: bits
    integer(c_size_t), value :: n
    type(c_ptr), intent(inout) :: intervals(n)
    type(session), pointer :: own
    type(rr_text), allocatable :: values(:)
    type(outcome) :: verdict
    character(32) :: radius
    integer(c_size_t) :: i

    call c_f_pointer(context, own)
    on_compute = -1
    if (.not. associated(own%source%compute)) return
    allocate (values(n))
    call own%source%compute(bits, values)
    write (radius, "(a, i0)") "0x1p-", bits
    do i = 1, n
      if (allocated(values(i)%text)) call make_interval(values(i)%text, radius, intervals(i), verdict)
    end do
    on_compute = min(verdict%status, 0)
  end function on_compute
end module ratrec_sessions
