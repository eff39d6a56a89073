!> The caller's procedures, and the library's ways into them.
!>
!> The library hands one pointer back to each callback. C_F_POINTER is only portable for interoperable types, which
!> cannot hold a Fortran procedure. So that pointer leads to bytes, and TRANSFER turns them back into the procedures.
module ratrec_callbacks
  use, intrinsic :: iso_c_binding, only: c_double, c_f_pointer, c_int32_t, c_int64_t, c_int8_t, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_c, only: RR_PART_FRACTION
  use ratrec_handles, only: make_interval, number_text, rr_text
  use ratrec_status, only: failed, outcome
  implicit none
  private
  public :: as_bytes, on_check, on_compute, on_progress, on_solve, rr_check, rr_compute, rr_progress, rr_solver

  abstract interface
    !> Gives each value as text, with an error of at most 2**(-bits). No text counts as more precise than its last digit.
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

    !> Overwrites x with roughly inverse(a) x.
    subroutine rr_solver(x)
      import :: real64
      implicit none
      real(real64), intent(inout) :: x(:)
    end subroutine rr_solver
  end interface

  type, public :: callbacks
    procedure(rr_compute), pointer, nopass :: compute => null()
    procedure(rr_check), pointer, nopass :: check => null()
    procedure(rr_progress), pointer, nopass :: progress => null()
    procedure(rr_solver), pointer, nopass :: solver => null()
  end type callbacks

contains

  function as_bytes(procedures) result(bytes)
    type(callbacks), intent(in) :: procedures
    integer(c_int8_t) :: bytes(storage_size(procedures)/storage_size(0_c_int8_t))

    bytes = transfer(procedures, bytes)
  end function as_bytes

  type(callbacks) function procedures_at(context) result(procedures)
    type(c_ptr), intent(in) :: context
    integer(c_int8_t), pointer :: bytes(:)

    call c_f_pointer(context, bytes, [storage_size(procedures)/storage_size(0_c_int8_t)])
    procedures = transfer(bytes, procedures)
  end function procedures_at

  integer(c_int32_t) function on_progress(context, done) bind(c, name="")
    type(c_ptr), value :: context
    real(c_double), value :: done
    type(callbacks) :: caller

    caller = procedures_at(context)
    on_progress = merge(0, 1, caller%progress(done))
  end function on_progress

  integer(c_int32_t) function on_solve(context, n, x) bind(c, name="")
    type(c_ptr), value :: context
    integer(c_size_t), value :: n
    real(c_double), intent(inout) :: x(n)
    type(callbacks) :: caller

    caller = procedures_at(context)
    call caller%solver(x)
    on_solve = 0
  end function on_solve

  integer(c_int32_t) function on_check(context, n, num, den) bind(c, name="")
    type(c_ptr), value :: context, den
    integer(c_size_t), value :: n
    type(c_ptr), intent(in) :: num(n)
    type(callbacks) :: caller
    type(rr_text), allocatable :: numerators(:)
    character(:), allocatable :: denominator
    type(outcome) :: verdict
    integer(c_size_t) :: i

    caller = procedures_at(context)
    allocate (numerators(n))
    do i = 1, n
      call number_text(num(i), RR_PART_FRACTION, numerators(i)%text, verdict)
    end do
    call number_text(den, RR_PART_FRACTION, denominator, verdict)
    on_check = -1
    if (.not. failed(verdict)) on_check = merge(1, 0, caller%check(numerators, denominator))
  end function on_check

  integer(c_int32_t) function on_compute(context, bits, n, intervals) bind(c, name="")
    type(c_ptr), value :: context
    integer(c_int64_t), value :: bits
    integer(c_size_t), value :: n
    type(c_ptr), intent(inout) :: intervals(n)
    type(callbacks) :: caller
    type(rr_text), allocatable :: values(:)
    type(outcome) :: verdict
    character(32) :: radius
    integer(c_size_t) :: i

    caller = procedures_at(context)
    on_compute = -1
    if (.not. associated(caller%compute)) return
    allocate (values(n))
    call caller%compute(bits, values)
    write (radius, "(a, i0)") "0x1p-", bits
    do i = 1, n
      if (allocated(values(i)%text)) call make_interval(values(i)%text, radius, intervals(i), verdict)
    end do
    on_compute = min(verdict%status, 0)
  end function on_compute
end module ratrec_callbacks
