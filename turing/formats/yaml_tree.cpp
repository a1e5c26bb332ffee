#include "turing/formats/yaml_tree.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::turing {
namespace {

using Kind = YamlNode::Kind;

constexpr std::size_t maxDepth = 100;
constexpr const char* tooDeep = "the YAML is nested too deeply";

std::uint32_t offsetOf(const Source& source, const YAML::Mark& mark) {
  return static_cast<std::uint32_t>(
      std::clamp(mark.pos, 0, static_cast<int>(source.text().size())));
}

[[noreturn]] void fail(const Source& source, const YAML::Mark& mark, std::string message) {
  const std::uint32_t offset = offsetOf(source, mark);
  const std::string_view text = source.text();
  const std::size_t line = text.substr(0, offset).rfind('\n') + 1;
  const bool hasTab = text.substr(line, offset + 1 - line).find('\t') != text.npos;
  throw InputError(source, {offset, offset}, std::move(message),
                   hasTab ? "YAML is indented with spaces, not tabs" : "");
}

// yaml-cpp reads on to the end of a nest of brackets before it reports any of them, and keeps
// hundreds of bytes for each. Its stream is the one place from which the budget can stop that.
class PolledText : public std::streambuf {
 public:
  explicit PolledText(std::string_view text) : rest_(text) {}

  /// Not before the parser is made, whose constructor leaks if the stream throws.
  void startPolling() { polls_ = true; }

 protected:
  int_type underflow() override {
    if (rest_.empty()) return traits_type::eof();
    const std::size_t size = rest_.copy(buffer_, sizeof buffer_);
    rest_.remove_prefix(size);
    if (polls_) poll(size);
    setg(buffer_, buffer_, buffer_ + size);
    return traits_type::to_int_type(buffer_[0]);
  }

 private:
  std::string_view rest_;
  bool polls_ = false;
  char buffer_[1024] = {};
};

// So the plain case is refused beforehand. Quotes are not heeded, hence the wide margin.
void refuseHugeNest(const Source& source) {
  constexpr int mostOpenOnALine = 100'000;
  YAML::Mark mark;
  int open = 0;
  for (const char character : source.text()) {
    if (character == '[' || character == '{') ++open;
    if (character == ']' || character == '}') --open;
    if (character == '\n') open = 0;
    if (open > mostOpenOnALine) fail(source, mark, tooDeep);
    ++mark.pos;
  }
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(const Source& source, std::deque<YamlNode>& nodes) : source_(source), nodes_(nodes) {}

  void OnDocumentStart(const YAML::Mark&) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    anchors_[anchor] = &add(Kind::Null, mark);
  }
  void OnScalar(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                const std::string& value) override {
    YamlNode& node = add(Kind::Scalar, mark);
    node.text = value;
    anchors_[anchor] = &node;
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end() || open_.empty())
      fail(source_, mark, "an alias cannot hold itself");
    open_.back().node->children.push_back(found->second);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value) override {
    open(Kind::Sequence, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value) override {
    open(Kind::Map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    YamlNode* node;
    YAML::anchor_t anchor;
  };

  YamlNode& add(Kind kind, const YAML::Mark& mark) {
    poll();
    if (open_.empty() && !nodes_.empty() && kind != Kind::Null) {
      fail(source_, mark, "expected one YAML document, but here is more");
    }
    YamlNode& node = nodes_.emplace_back(YamlNode{kind, offsetOf(source_, mark)});
    if (!open_.empty()) open_.back().node->children.push_back(&node);
    return node;
  }

  void open(Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (open_.size() == maxDepth) fail(source_, mark, tooDeep);
    YamlNode& node = add(kind, mark);
    open_.push_back({&node, anchor});
  }

  void close() {
    anchors_[open_.back().anchor] = open_.back().node;
    open_.pop_back();
  }

  const Source& source_;
  std::deque<YamlNode>& nodes_;
  std::vector<Open> open_;
  std::unordered_map<YAML::anchor_t, const YamlNode*> anchors_;
};

}  // namespace

std::deque<YamlNode> parseYaml(const Source& source) {
  refuseHugeNest(source);
  std::deque<YamlNode> nodes;
  TreeBuilder builder(source, nodes);
  PolledText text(source.text());
  std::istream stream(&text);
  stream.exceptions(std::ios::badbit);  // or it would swallow Exhausted
  try {
    YAML::Parser parser(stream);
    text.startPolling();
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    fail(source, error.mark, "bad YAML: " + error.msg);
  }
  if (nodes.empty()) nodes.emplace_back();
  return nodes;
}

}  // namespace ctchain::turing
