package utra.testing;

import java.util.ArrayList;
import java.util.List;
import utra.core.plan.Origin;
import utra.core.plan.PowerPlan;
import utra.core.tdd.TddCell;
import utra.core.tdd.TddCell.Sync;
import utra.core.tdd.TddChannel;
import utra.core.tdd.TddSlot;
import utra.core.tdd128.Tdd128;
import utra.core.tdd384.SchSettings;
import utra.core.tdd384.Tdd384;

/** Collects the settings of a {@link TddCell} for a test, and checks none. */
public final class TddCellBuilder {
  private int parameter;
  private Sync sync;
  private PowerPlan schPower;
  private PowerPlan referencePower;
  private boolean beaconDiversity;
  private boolean tstd;
  private boolean downlink;
  private final List<TddSlot> slots;
  private final List<TddChannel> channels;
  private Origin origin;

  private TddCellBuilder(TddCell cell) {
    parameter = cell.parameter();
    sync = cell.sync();
    schPower = cell.schPower();
    referencePower = cell.referencePower();
    beaconDiversity = cell.beaconDiversity();
    tstd = cell.tstd();
    downlink = cell.downlink();
    slots = new ArrayList<>(cell.slots());
    channels = new ArrayList<>(cell.channels());
    origin = cell.origin();
  }

  public static TddCellBuilder of(TddCell cell) {
    return new TddCellBuilder(cell);
  }

  public static TddCellBuilder tdd384() {
    return of(Tdd384.cell(0, SchSettings.USUAL));
  }

  public static TddCellBuilder tdd128() {
    return of(Tdd128.cell(0));
  }

  public TddCellBuilder parameter(int parameter) {
    this.parameter = parameter;
    return this;
  }

  public TddCellBuilder sync(Sync sync) {
    this.sync = sync;
    return this;
  }

  public TddCellBuilder schPower(PowerPlan schPower) {
    this.schPower = schPower;
    return this;
  }

  public TddCellBuilder referencePower(PowerPlan referencePower) {
    this.referencePower = referencePower;
    return this;
  }

  public TddCellBuilder beaconDiversity(boolean beaconDiversity) {
    this.beaconDiversity = beaconDiversity;
    return this;
  }

  public TddCellBuilder tstd(boolean tstd) {
    this.tstd = tstd;
    return this;
  }

  public TddCellBuilder downlink(boolean downlink) {
    this.downlink = downlink;
    return this;
  }

  /** Adds one. */
  public TddCellBuilder slot(TddSlot slot) {
    slots.add(slot);
    return this;
  }

  /** Replaces all. */
  public TddCellBuilder slots(List<TddSlot> all) {
    slots.clear();
    slots.addAll(all);
    return this;
  }

  /** Adds one. */
  public TddCellBuilder channel(TddChannel channel) {
    channels.add(channel);
    return this;
  }

  /** Replaces all. */
  public TddCellBuilder channels(List<TddChannel> all) {
    channels.clear();
    channels.addAll(all);
    return this;
  }

  public TddCellBuilder origin(Origin origin) {
    this.origin = origin;
    return this;
  }

  public TddCell build() {
    return new TddCell(
        parameter,
        sync,
        schPower,
        referencePower,
        beaconDiversity,
        tstd,
        downlink,
        slots,
        channels,
        origin);
  }
}
