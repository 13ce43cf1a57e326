! AUTO-07p's routines for any model in C++. States are shares of their unfished sizes.
! PAR(1) is the effort, and PAR(2) the yield.
module model
  use iso_c_binding
  interface
    subroutine field(shares, effort, rates, yield) bind(c)
      import
      real(c_double), intent(in) :: shares(*)
      real(c_double), value :: effort
      real(c_double), intent(out) :: rates(*), yield
    end subroutine
  end interface
end module

subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
  use model
  integer :: ndim, icp(*), ijac
  double precision :: u(ndim), par(*), f(ndim), dfdu(*), dfdp(*), yield
  call field(u, par(1), f, yield)
end subroutine

subroutine stpnt(ndim, u, par, t)
  integer :: ndim
  double precision :: u(ndim), par(*), t
  u = 1
  par(1) = 0
end subroutine

subroutine pvls(ndim, u, par)
  use model
  integer :: ndim
  double precision :: u(ndim), par(*), f(ndim)
  call field(u, par(1), f, par(2))
end subroutine

subroutine bcnd
end subroutine
subroutine icnd
end subroutine
subroutine fopt
end subroutine
