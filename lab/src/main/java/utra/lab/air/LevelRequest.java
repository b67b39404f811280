package utra.lab.air;

import static utra.core.air.Checks.requireInRange;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import utra.io.calibration.Calibration;
import utra.io.calibration.CalibrationFile;
import utra.io.config.ConfigFolder;

/**
 * How the user states the level.
 *
 * @param dbm the level of Ior beyond the path loss; empty if the radio's settings give the gain
 * @param calibrationFile empty for the one in the configuration folder, if there is one
 */
public record LevelRequest(OptionalDouble dbm, double pathLossDb, Optional<Path> calibrationFile) {
  public LevelRequest {
    requireInRange("path loss in dB", pathLossDb, -60, 200);
  }

  Optional<Calibration> calibration() {
    return calibrationFile
        .or(() -> Optional.of(ConfigFolder.calibration()).filter(Files::exists))
        .map(CalibrationFile::read);
  }
}
