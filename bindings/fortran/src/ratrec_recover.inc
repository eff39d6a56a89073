! The body of rr_recover for an array. The compiler packs one that has a stride.
real(wp), intent(in) :: x
class(*), intent(in) :: error, max_den
type(rr_fraction), intent(out) :: fraction
integer, intent(out), optional :: stat
character(:), allocatable, intent(out), optional :: errmsg
type(outcome) :: verdict

if (any(shape(x) /= shape(fraction))) then
  verdict = outcome(RR_INVALID, "x and fraction differ in shape")
else
  call each_element(size(x, kind=int64), x, error, max_den, fraction, verdict)
end if
call report(verdict, stat)
if (present(errmsg)) errmsg = message_of(verdict)
