#include "engine/inspect/trails.h"

#include <algorithm>
#include <utility>

namespace lexlens::inspect {

std::shared_ptr<const Run> Trails::visit(Offset place, const LazyDfa::SubsetPointer& state) {
  Mark mark{place, state};
  if (place <= furthest_) {
    if (const auto earlier = marks_.find(mark); earlier != marks_.end()) return earlier->second;
  }
  bytes_ += mark.bytes();
  current_.push_back(std::move(mark));
  if (bytes_ > kMostBytes) thin_out();
  return nullptr;
}

void Trails::finish(const Run& run, Offset token_end) {
  passed_ = token_end;
  std::shared_ptr<const Run> shared;
  for (Mark& mark : current_) {
    if (mark.place <= passed_) {
      bytes_ -= mark.bytes();
      continue;
    }
    if (!shared) shared = std::make_shared<const Run>(run);
    furthest_ = std::max(furthest_, mark.place);
    marks_.emplace(std::move(mark), shared);
  }
  current_.clear();
  if (furthest_ > passed_) return;
  if (!marks_.empty()) marks_ = decltype(marks_)();
  bytes_ = 0;
  stride_ = kFinestStride;
}

void Trails::thin_out() {
  const auto drop = [&](const Mark& mark) {
    const bool unwanted = mark.place <= passed_ || !has_marks_at(mark.place);
    if (unwanted) bytes_ -= mark.bytes();
    return unwanted;
  };
  for (;; stride_ *= 2) {
    std::erase_if(marks_, [&](const auto& entry) { return drop(entry.first); });
    std::erase_if(current_, drop);
    if (bytes_ <= 3 * kMostBytes / 4) return;
  }
}

}  // namespace lexlens::inspect
