program main
  use ratrec, only: rr_fraction, rr_recover
  implicit none
  type(rr_fraction) :: fraction

  call rr_recover(0.810651, 1.0e-6, 170, fraction)
  print "(i0, '/', i0)", fraction%num, fraction%den
end program main
