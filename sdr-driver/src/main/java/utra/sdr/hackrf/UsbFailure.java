package utra.sdr.hackrf;

/** Never leaves the package: {@link Problems} words it for the user. */
final class UsbFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Usb.Fault fault;

  UsbFailure(Usb.Fault fault, String detail) {
    super(detail);
    this.fault = fault;
  }
}
