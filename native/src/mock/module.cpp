// A SoapySDR module that plays other makers' radios, under their own driver keys. It touches no
// bus and opens no socket. See docs/how-it-works/radio-streams.md.
//
// The gain and frequency ranges that a module gets from its maker's library are unconfirmed. No
// file is resampled or filtered, and the loopback ignores gains and frequencies.
#include <SoapySDR/Registry.hpp>

#include "radios/airspy.hpp"
#include "radios/b200.hpp"
#include "radios/bladerf.hpp"
#include "radios/lime.hpp"
#include "radios/pluto.hpp"
#include "radios/sdrplay.hpp"

namespace mock {
namespace {

using SoapySDR::KwargsList;

template <typename Kind>
SoapySDR::Device *create(const Kwargs &arguments, Log log) {
  return new Kind(arguments, log);
}

struct Model {
  std::string name, driver;
  Kwargs identity;  // For a Pluto, where it is.
  SoapySDR::Device *(*create)(const Kwargs &, Log);
};

const std::vector<Model> MODELS = {
    {"pluto", "plutosdr", {{"uri", Pluto::USB_URI}}, create<Pluto>},
    {"pluto-ip", "plutosdr", {{"uri", std::string("ip:") + Pluto::ADDRESS}}, create<Pluto>},
    {"bladerf2", "bladerf", {{"serial", "b1ade2"}, {"label", "BladeRF #0"}}, create<BladeRf2>},
    {"bladerf-x40", "bladerf", {{"serial", "b1ade1"}, {"label", "BladeRF #1"}}, create<BladeRfX40>},
    {"airspy", "airspy", {{"serial", "a1b2c3"}, {"label", "AirSpy One [a1b2c3]"}}, create<Airspy>},
    {"sdrplay", "sdrplay", {{"serial", "1809"}, {"label", "SDRplay Dev0 RSP1A"}}, create<SdrPlay>},
    {"b200", "uhd", {{"serial", "31B2"}, {"type", "b200"}, {"label", "B200 31B2"}}, create<B200>},
    {"lime", "lime", {{"serial", "0009"}, {"label", "LimeSDR-USB [USB 3.0] 9"}}, create<Lime>},
};

// The radios that are plugged in. The log numbers them from 1, in this order.
std::vector<const Model *> pluggedIn() {
  std::vector<const Model *> radios;
  const std::string names = Knobs().text("RADIO") + ",";
  for (size_t from = 0, to; (to = names.find(',', from)) != names.npos; from = to + 1) {
    for (const Model &model : MODELS) {
      if (model.name == names.substr(from, to - from)) radios.push_back(&model);
    }
  }
  return radios;
}

KwargsList scan(const Model &model, const Kwargs &arguments) {
  if (model.driver == "plutosdr") {
    return Pluto::find(arguments, model.name == "pluto" ? Pluto::USB_URI : "");
  }
  if (arguments.count("serial") && arguments.at("serial") != model.identity.at("serial")) return {};
  return {model.identity};
}

bool answersTo(const Model &model, const Kwargs &arguments) {
  return model.driver == "plutosdr" ? Pluto::answersTo(arguments, model.identity.at("uri"))
                                    : !scan(model, arguments).empty();
}

template <const char *driver>
KwargsList find(const Kwargs &arguments) {
  KwargsList found;
  for (const Model *model : pluggedIn()) {
    if (model->driver != driver) continue;
    for (const Kwargs &result : scan(*model, arguments)) found.push_back(result);
  }
  Log()("find", field("driver", driver) + field("found", found.size()));
  return found;
}

template <const char *driver>
SoapySDR::Device *make(const Kwargs &arguments) {
  Log log;
  for (const Model *model : pluggedIn()) {
    log.radio++;
    if (model->driver == driver && answersTo(*model, arguments)) {
      log("open", field("model", model->name));
      return model->create(arguments, log);
    }
  }
  throw std::runtime_error("no device found");
}

template <const char *driver>
struct Entry : SoapySDR::Registry {
  Entry() : Registry(driver, find<driver>, make<driver>, SOAPY_SDR_ABI_VERSION) {}
};

constexpr char PLUTO[] = "plutosdr", BLADERF[] = "bladerf", AIRSPY[] = "airspy",
               SDRPLAY[] = "sdrplay", UHD[] = "uhd", LIME[] = "lime";

struct Module {
  Entry<PLUTO> pluto;
  Entry<BLADERF> bladeRf;
  Entry<AIRSPY> airspy;
  Entry<SDRPLAY> sdrPlay;
  Entry<UHD> uhd;
  Entry<LIME> lime;

  ~Module() { Radio::logThoseLeftOpen(); }
} module;

}  // namespace
}  // namespace mock
