!> Statuses, messages, and how they reach the caller.
module ratrec_status
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_f_pointer, c_int32_t, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: error_unit, int64
  use ratrec_c, only: c_status_message, c_text_data, c_text_free, RR_AMBIGUOUS, RR_CALLBACK, RR_INTERNAL, RR_INVALID, &
    RR_LIKELY, RR_LIMIT, RR_NO_FRACTION, RR_NO_MEMORY, RR_OK, RR_OVERFLOW, RR_PARSE, RR_SINGULAR, RR_UNDECIDED
  implicit none
  private
  public :: c_strlen, copied, decimal, failed, message_of, note, note_failure, refuse, report, take_text
  public :: RR_AMBIGUOUS, RR_CALLBACK, RR_INTERNAL, RR_INVALID, RR_LIKELY, RR_LIMIT, RR_NO_FRACTION, RR_NO_MEMORY, RR_OK
  public :: RR_OVERFLOW, RR_PARSE, RR_SINGULAR, RR_UNDECIDED

  interface
    integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import :: c_ptr, c_size_t
      implicit none
      type(c_ptr), value :: text
    end function c_strlen
  end interface

  !> The status of a chain of calls: that of the first error, else of the last call.
  type, public :: outcome
    integer :: status = RR_OK
    character(:), allocatable :: message
    !> For the next call to write to.
    type(c_ptr) :: why = c_null_ptr
  end type outcome

contains

  !> A string that ends in a NUL, which stays the library's.
  function copied(text) result(copy)
    type(c_ptr), intent(in) :: text
    character(:), allocatable :: copy
    character(kind=c_char), pointer :: letters(:)

    call c_f_pointer(text, letters, [c_strlen(text)])
    allocate (character(size(letters)) :: copy)
    if (len(copy) > 0) copy(:) = transfer(letters, copy)
  end function copied

  function decimal(whole) result(text)
    integer(int64), intent(in) :: whole
    character(:), allocatable :: text
    character(range(whole) + 2) :: padded

    write (padded, "(i0)") whole
    text = trim(padded)
  end function decimal

  !> Copies an rr_text, and frees it.
  subroutine take_text(text, copy)
    type(c_ptr), intent(inout) :: text
    character(:), allocatable, intent(out) :: copy

    copy = copied(c_text_data(text))
    call c_text_free(text)
    text = c_null_ptr
  end subroutine take_text

  pure logical function failed(verdict)
    type(outcome), intent(in) :: verdict

    failed = verdict%status < 0
  end function failed

  subroutine refuse(verdict, message)
    type(outcome), intent(inout) :: verdict
    character(*), intent(in) :: message

    if (.not. failed(verdict)) verdict = outcome(RR_INVALID, message)
  end subroutine refuse

  !> Takes in what a call returned, and the message that it left in verdict%why.
  subroutine note(verdict, status)
    type(outcome), intent(inout) :: verdict
    integer(c_int32_t), intent(in) :: status

    if (.not. failed(verdict)) then
      verdict%status = status
      if (c_associated(verdict%why)) call take_text(verdict%why, verdict%message)
    end if
    call c_text_free(verdict%why)
    verdict%why = c_null_ptr
  end subroutine note

  !> Takes in the status of a call that only reads an answer, which counts only if it failed.
  subroutine note_failure(verdict, status)
    type(outcome), intent(inout) :: verdict
    integer(c_int32_t), intent(in) :: status

    if (status < 0) call note(verdict, status)
  end subroutine note_failure

  !> Empty where the answer is proved or likely.
  function message_of(verdict) result(message)
    type(outcome), intent(in) :: verdict
    character(:), allocatable :: message

    if (verdict%status == RR_OK .or. verdict%status == RR_LIKELY) then
      message = ""
    else if (allocated(verdict%message)) then
      message = verdict%message
    else
      message = copied(c_status_message(verdict%status))
    end if
  end function message_of

  !> Without stat, anything but a proved or likely answer stops the program.
  subroutine report(verdict, stat)
    type(outcome), intent(in) :: verdict
    integer, intent(out), optional :: stat

    if (present(stat)) then
      stat = verdict%status
    else if (verdict%status /= RR_OK .and. verdict%status /= RR_LIKELY) then
      write (error_unit, "(2a)") "ratrec: ", message_of(verdict)
      flush (error_unit)
      error stop 1
    end if
  end subroutine report
end module ratrec_status
