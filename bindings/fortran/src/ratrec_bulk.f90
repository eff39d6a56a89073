!> Many numbers into the library, as one list.
module ratrec_bulk
  use, intrinsic :: iso_c_binding, only: c_double, c_funloc, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use ratrec_c, only: c_interval_free, c_values_add_floats, c_values_add_i64, c_values_add_interval, c_values_add_text, &
    c_values_new, c_values_on_demand, c_values_take_bits
  use ratrec_callbacks, only: on_compute
  use ratrec_handles, only: is_finite, make_interval, rr_text, wide
  use ratrec_sessions, only: context_of, rr_on_demand, session
  use ratrec_status, only: failed, note, outcome, refuse
  implicit none
  private
  public :: make_values

contains

  !> A list that the session frees. It is null if x is absent, and after any failure so far. With bits, a float
  !> that is a problem's data is its binary value.
  subroutine make_values(job, x, values, bits)
    type(session), intent(inout), target :: job
    class(*), intent(in), optional :: x(:)
    type(c_ptr), intent(out) :: values
    logical, intent(in), optional :: bits
    type(c_ptr) :: context

    values = c_null_ptr
    if (.not. present(x)) return
    select type (x)
    type is (rr_on_demand)
      if (size(x) == 1) then
        job%caller%compute => x(1)%compute
        context = context_of(job)
        call note(job%verdict, c_values_on_demand(int(max(x(1)%count, 0), c_size_t), c_funloc(on_compute), context, values, &
          job%verdict%why))
      else
        call refuse(job%verdict, "one rr_on_demand stands for all the values")
      end if
    class default
      call note(job%verdict, c_values_new(values, job%verdict%why))
    end select
    call append(values, x, job%verdict)
    if (present(bits)) then
      if (bits) call note(job%verdict, c_values_take_bits(values, job%verdict%why))
    end if
    job%lists = [job%lists, values]
    if (failed(job%verdict)) values = c_null_ptr
  end subroutine make_values

  !> Complex values come as all real parts and then all imaginary ones.
  subroutine append(values, x, verdict)
    type(c_ptr), intent(in) :: values
    class(*), intent(in) :: x(:)
    type(outcome), intent(inout) :: verdict
    integer(c_size_t) :: n, i

    n = size(x, kind=c_size_t)
    select type (x)
    type is (real(real64))
      call note(verdict, c_values_add_floats(values, n, x, digits(x), verdict%why))
    type is (real(real32))
      call note(verdict, c_values_add_floats(values, n, real(x, c_double), digits(x), verdict%why))
    type is (real(wide))
      do i = 1, n
        call append_wide(values, x(i), verdict)
      end do
    type is (complex(real64))
      call note(verdict, c_values_add_floats(values, 2*n, [real(x), aimag(x)], digits(real(x)), verdict%why))
    type is (integer(int64))
      call note(verdict, c_values_add_i64(values, n, x, verdict%why))
    type is (integer(int32))
      call note(verdict, c_values_add_i64(values, n, int(x, int64), verdict%why))
    type is (character(*))
      call append_texts(values, x, verdict)
    type is (rr_text)
      do i = 1, n
        if (allocated(x(i)%text)) then
          call append_text(values, x(i)%text, verdict)
        else
          call append_text(values, "", verdict)
        end if
      end do
    type is (rr_on_demand)
      ! The library asks for these itself.
    class default
      call refuse(verdict, "the values must be reals, integers or text")
    end select
  end subroutine append

  subroutine append_wide(values, x, verdict)
    type(c_ptr), intent(in) :: values
    real(wide), intent(in) :: x
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: interval

    if (is_finite(x)) then
      call make_interval(x, interval=interval, verdict=verdict)
      call note(verdict, c_values_add_interval(values, interval, verdict%why))
      call c_interval_free(interval)
    else
      call note(verdict, c_values_add_floats(values, 1_c_size_t, [real(x, c_double)], digits(0.0_c_double), verdict%why))
    end if
  end subroutine append_wide

  subroutine append_text(values, text, verdict)
    type(c_ptr), intent(in) :: values
    character(*), intent(in) :: text
    type(outcome), intent(inout) :: verdict

    call note(verdict, c_values_add_text(values, 1_c_size_t, trim(adjustl(text)), len_trim(adjustl(text), c_size_t), verdict%why))
  end subroutine append_text

  !> gfortran indexes polymorphic text wrongly, so such an array is only passed on whole.
  subroutine append_texts(values, texts, verdict)
    type(c_ptr), intent(in) :: values
    character(*), intent(in) :: texts(:)
    type(outcome), intent(inout) :: verdict
    integer :: i

    do i = 1, size(texts)
      call append_text(values, texts(i), verdict)
    end do
  end subroutine append_texts
end module ratrec_bulk
