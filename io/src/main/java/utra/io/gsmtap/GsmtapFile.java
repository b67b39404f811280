package utra.io.gsmtap;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import utra.core.UtraException;
import utra.io.file.IoFailures;
import utra.io.file.StagedFile;

/**
 * A pcap file of RRC messages as GSMTAP, in UDP and IPv4, which Wireshark opens with no setting.
 * The addresses are only bytes in the file: nothing is sent.
 */
public final class GsmtapFile {
  private static final int RAW_IP = 101;
  private static final int IP_BYTES = 20;
  private static final int UDP_BYTES = 8;
  private static final int GSMTAP_BYTES = 16;
  private static final int LOOPBACK = 0x7F000001;
  private static final short GSMTAP_PORT = 4729;
  private static final byte UMTS_RRC = 12;

  /** GSMTAP's numbers of the messages. */
  private static final Map<String, Integer> SUB_TYPES =
      Map.ofEntries(
          Map.entry("BCH", 8),
          Map.entry("MIB", 16),
          Map.entry("SIB1", 17),
          Map.entry("SIB2", 18),
          Map.entry("SIB3", 19),
          Map.entry("SIB4", 20),
          Map.entry("SIB5", 21),
          Map.entry("SIB5bis", 22),
          Map.entry("SIB6", 23),
          Map.entry("SIB7", 24),
          Map.entry("SIB11", 28),
          Map.entry("SIB12", 30),
          Map.entry("SIB18", 53),
          Map.entry("SB1", 58),
          Map.entry("SB2", 59));

  private GsmtapFile() {}

  /**
   * A message. The cell's number stands in GSMTAP's ARFCN, and the SFN in its frame number.
   *
   * @param kind BCH, or the name of a system information block; one that has no number is left out
   * @param bits the characters 0 and 1
   */
  public record Packet(double seconds, int cell, int sfn, String kind, String bits) {}

  /** Writes them in the order of their times. The file appears only when it is complete. */
  public static void write(Path path, List<Packet> packets) {
    StagedFile staged = new StagedFile(path);
    try {
      // A pipe or a device is written to, and a link is followed; neither is replaced.
      boolean inPlace =
          Files.isSymbolicLink(path) || (Files.exists(path) && !Files.isRegularFile(path));
      try (OutputStream out =
          new BufferedOutputStream(inPlace ? Files.newOutputStream(path) : staged.create())) {
        out.write(
            ByteBuffer.allocate(24)
                .putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65535)
                .putInt(RAW_IP)
                .array());
        for (Packet packet :
            packets.stream().sorted(Comparator.comparingDouble(Packet::seconds)).toList()) {
          if (SUB_TYPES.containsKey(packet.kind())) {
            out.write(bytes(packet, SUB_TYPES.get(packet.kind())));
          }
        }
      }
      if (!inPlace) {
        staged.replaceTarget();
      }
    } catch (IOException e) {
      throw UtraException.badInput(
          "cannot write '" + path + "': " + IoFailures.reason(e),
          "check its folder and its permissions");
    } finally {
      staged.deleteTemporaries();
    }
  }

  private static byte[] bytes(Packet packet, int subType) {
    byte[] message = new byte[(packet.bits().length() + 7) / 8];
    for (int i = 0; i < packet.bits().length(); i++) {
      message[i / 8] |= (byte) ((packet.bits().charAt(i) - '0') << (7 - i % 8));
    }
    int length = IP_BYTES + UDP_BYTES + GSMTAP_BYTES + message.length;
    long micros = Math.max(0, Math.round(packet.seconds() * 1e6));
    ByteBuffer out = ByteBuffer.allocate(16 + length);
    out.putInt((int) (micros / 1_000_000))
        .putInt((int) (micros % 1_000_000))
        .putInt(length)
        .putInt(length);
    // IPv4 without options; a time to live of 64, and UDP.
    int sum = 0x4500 + length + 0x4011 + 2 * ((LOOPBACK >> 16) + (LOOPBACK & 0xFFFF));
    out.putShort((short) 0x4500).putShort((short) length).putInt(0).putShort((short) 0x4011);
    out.putShort((short) ~(sum + (sum >> 16))).putInt(LOOPBACK).putInt(LOOPBACK);
    out.putShort(GSMTAP_PORT)
        .putShort(GSMTAP_PORT)
        .putShort((short) (length - IP_BYTES))
        .putShort((short) 0);
    out.put((byte) 2).put((byte) (GSMTAP_BYTES / 4)).put(UMTS_RRC).put((byte) 0);
    out.putShort((short) packet.cell())
        .putShort((short) 0)
        .putInt(packet.sfn())
        .putInt(subType << 24);
    return out.put(message).array();
  }
}
