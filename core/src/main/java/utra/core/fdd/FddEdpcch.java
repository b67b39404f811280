package utra.core.fdd;

import java.util.List;
import utra.core.code.WeightedCode;
import utra.core.hsupa.Edch;
import utra.core.hsupa.EdpcchPayload;
import utra.core.hsupa.EdpcchWord;
import utra.core.hsupa.EdpdchPayload;
import utra.core.traffic.ChannelPayload;

/** The E-DPCCH that goes with a UE's E-DPDCHs. No description lists it. */
public record FddEdpcch(FddEdpdch data) implements UeChannel {
  private static final String DATA_STEM = "e-dpdch";

  /** Beside e-dpdch-2 it is e-dpcch-2, and beside any other NAME it is NAME-control. */
  @Override
  public Basics basics() {
    String name =
        data.name().startsWith(DATA_STEM)
            ? "e-dpcch" + data.name().substring(DATA_STEM.length())
            : data.name() + "-control";
    return new Basics(name, data.scramblingCode(), data.offsetChips(), data.power(), data.origin());
  }

  @Override
  public Kind kind() {
    return Kind.E_DPCCH;
  }

  @Override
  public Tie tie() {
    return data.tie();
  }

  /** It is made from E-DPDCHs that are tied to their DPCH already, so nothing is left to do. */
  @Override
  public List<UeChannel> tied(Basics ofUe, Tie ue) {
    return List.of(this);
  }

  @Override
  public List<List<WeightedCode>> codeSets() {
    return List.of(
        List.of(new WeightedCode(EdpcchWord.CODE, data.settings().powers().controlGain())));
  }

  @Override
  public Spreading spreading() {
    Edch edch = data.edch();
    List<WeightedCode> sent = codeSets().get(0);
    List<WeightedCode> silent = List.of(new WeightedCode(EdpcchWord.CODE, 0));
    return new Spreading(data.settings().tti().chips(), tti -> edch.isSilent(tti) ? silent : sent);
  }

  @Override
  public ChannelPayload payloadIn(CellPayloads cell) {
    return new EdpcchPayload(((EdpdchPayload) cell.of(data)).edch());
  }

  @Override
  public void check() {
    data.check();
  }
}
