#pragma once

#include <memory>
#include <string_view>

#include "engine/spec/flex/reader.h"
#include "tests/support/fixture.h"

namespace lexlens::test {

/// A fixture whose text has been read.
struct MarkedSpec : Fixture {
  explicit MarkedSpec(std::string_view marked) : Fixture(marked), spec_(flex::Reader().read(text, {})) {}

  const Spec& spec() const { return *spec_; }

 private:
  std::shared_ptr<const Spec> spec_;
};

}  // namespace lexlens::test
