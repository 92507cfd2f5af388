#include "core/trace/program/syntax.h"

#include <algorithm>

#include <fmt/format.h>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/parse_tree.hpp>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/characters.h"

namespace clockhand::c {
namespace {

using namespace tao::pegtl;
using Kind = Syntax::Kind;

// A rule that becomes a node of the tree.
template <Kind nodeKind, class... Rules>
struct Node : seq<Rules...> {
  static constexpr Kind kind = nodeKind;
};

// Ends the parse where it is reached. What is missing is blamed on the text before it.
template <const char* message, bool isMissing = true>
struct Refuse {
  using rule_t = Refuse;
  using subs_t = empty_list;

  static bool match(auto& in) {
    const char* place = in.current();
    while (isMissing && place > in.begin() && (place == in.current() || *place <= ' ')) --place;
    const std::string_view rest(in.current(), in.size());
    const std::string found =
        rest.empty() ? "the end" : inQuotes(trimmed(rest.substr(0, rest.find_first_of("\r\n"))));
    throw CodeError(place, fmt::format(fmt::runtime(message), found));
  }
};

template <class Rule, const char* message>
struct Need : sor<Rule, Refuse<message>> {};

// Each way in which the grammar calls itself passes through this.
template <class Rule>
struct Nested {
  using rule_t = Nested;
  using subs_t = type_list<Rule>;

  template <apply_mode apply, rewind_mode rewind, template <class...> class Action,
            template <class...> class Control>
  static bool match(auto& in, auto&&... states) {
    if (++in.private_depth > deepestNesting)
      throw CodeError(in.current(),
                      fmt::format("The program is nested more than {} deep.", deepestNesting));
    const bool matched =
        Control<Rule>::template match<apply, rewind, Action, Control>(in, states...);
    --in.private_depth;
    return matched;
  }
};

constexpr char noValue[] = "A value is missing before {}.";
constexpr char noName[] = "A name is missing before {}.";
constexpr char noStatement[] = "A statement is missing before {}.";
constexpr char noSemicolon[] =
    "A ';' is missing before {}. Give only code in C, without line numbers or other text.";
constexpr char noColon[] = "A ':' is missing before {}.";
constexpr char noOpening[] = "A '(' is missing before {}.";
constexpr char noClosing[] = "A ')' is missing before {}.";
constexpr char noBracket[] = "A ']' is missing before {}.";
constexpr char noExtent[] =
    "An array needs its size, as in a[8], before {}. Remove an array that is not used.";
constexpr char power[] =
    "In C, ^ is not a power: {}. Write 1024 or (1 << 10) for 2^10. For an exclusive or, put a "
    "space before the ^.";
constexpr char noBrace[] = "A '}}' is missing before {}.";
constexpr char noWhile[] = "A 'while' is missing before {}.";
constexpr char notCode[] =
    "{} is not a statement that Clockhand knows. Give only the declarations and the loops.";
constexpr char pointer[] =
    "Pointers cannot be followed: {}. Use an array with an index, or remove the pointer.";
constexpr char call[] =
    "A call cannot be followed, at {}. Remove it, or write out what it does, such as "
    "(a < b ? a : b) for min(a, b).";
constexpr char macro[] =
    "A #define can only give a name to a value, such as 64 or (N * N). It cannot have {}. "
    "Write that out in the places where it is used.";
constexpr char directive[] = "Only #define and #include can be used, not {}.";

struct Comment : seq<string<'/', '*'>, until<string<'*', '/'>>> {};
struct Gap : star<sor<space, Comment, seq<two<'/'>, star<not_one<'\r', '\n'>>>>> {};
template <class... Rules>
struct Token : seq<Rules..., Gap> {};
template <char letter>
struct Mark : Token<one<letter>> {};
template <class... Rules>
struct Sign : Token<Node<Kind::sign, Rules...>> {};

#define WORD(text) TAO_PEGTL_KEYWORD(text)
struct Qualifier : sor<WORD("const"), WORD("constexpr"), WORD("static"), WORD("register"),
                       WORD("volatile"), WORD("typedef")> {};
struct FixedWidth : seq<opt<one<'u'>>, string<'i', 'n', 't'>,
                        sor<WORD("8_t"), WORD("16_t"), WORD("32_t"), WORD("64_t")>> {};
struct TypeWord
    : sor<WORD("char"), WORD("short"), WORD("int"), WORD("long"), WORD("float"), WORD("double"),
          WORD("signed"), WORD("unsigned"), WORD("void"), WORD("size_t"), FixedWidth> {};
struct JumpWord : sor<WORD("break"), WORD("continue"), WORD("return")> {};
struct Reserved
    : sor<Qualifier, TypeWord, JumpWord, WORD("struct"), WORD("for"), WORD("while"), WORD("do"),
          WORD("if"), WORD("else"), WORD("sizeof"), WORD("switch"), WORD("goto")> {};
struct Name : Token<not_at<Reserved>, Node<Kind::name, identifier>> {};
struct Number : Token<Node<Kind::number, opt<one<'.'>>, digit,
                           star<sor<seq<one<'e', 'E'>, one<'+', '-'>>, alnum, one<'.'>>>>> {};
struct Letter : Token<Node<Kind::number, one<'\''>, not_one<'\\', '\''>, one<'\''>>> {};

struct Expression;
struct Assignment;
struct Unary;
struct Type;
struct Statement;
struct Declaration;

struct StepSign : Sign<sor<two<'+'>, two<'-'>>> {};
struct Inner : Need<Nested<Expression>, noValue> {};
// Slides write a[i, j] for a[i][j], and never mean C's comma.
struct Index : seq<Mark<'['>, list<Node<Kind::index, Need<Nested<Assignment>, noValue>>, Mark<','>>,
                   Need<Mark<']'>, noBracket>> {};
struct Group : Node<Kind::group, Mark<'('>, Inner, Need<Mark<')'>, noClosing>> {};
struct Suffix : sor<Index, Node<Kind::member, Mark<'.'>, Need<Name, noName>>, StepSign,
                    seq<at<one<'('>>, Refuse<call, false>>,
                    seq<at<string<'-', '>'>>, Refuse<pointer, false>>> {};
struct NoPointer : opt<at<one<'*', '&'>>, Refuse<pointer, false>> {};
struct TypeInBrackets : seq<Mark<'('>, at<sor<TypeWord, WORD("struct")>>, Nested<Type>, NoPointer,
                            Need<Mark<')'>, noClosing>> {};
struct Operand : Need<Nested<Unary>, noValue> {};
struct NoPower : opt<at<sor<one<'2'>, string<'1', '0'>>, one<'^'>>, Refuse<power, false>> {};
struct Unary : seq<NoPointer, NoPower,
                   sor<Node<Kind::prefix, sor<StepSign, Sign<one<'+', '-', '!', '~'>>>, Operand>,
                       Node<Kind::size, Token<WORD("sizeof")>, sor<TypeInBrackets, Operand>>,
                       Node<Kind::cast, TypeInBrackets, Operand>,
                       Node<Kind::postfix, sor<Name, Number, Letter, Group>, star<Suffix>>>> {};
struct Arithmetic : sor<two<'<'>, two<'>'>, one<'+', '-', '*', '/', '%', '&', '|', '^'>> {};
struct BinarySign : Sign<not_at<Arithmetic, one<'='>>,
                         sor<two<'&'>, two<'|'>, Arithmetic, seq<one<'<', '>', '=', '!'>, one<'='>>,
                             one<'<', '>'>>> {};
struct Operation : Node<Kind::operation, Unary, star<BinarySign, Need<Unary, noValue>>> {};
struct Choice
    : Node<Kind::choice, Operation,
           opt<Mark<'?'>, Inner, Need<Mark<':'>, noColon>, Need<Nested<Choice>, noValue>>> {};
struct Assignment : Node<Kind::assignment, Choice,
                         opt<Sign<opt<Arithmetic>, one<'='>>, Need<Nested<Assignment>, noValue>>> {
};
struct Expression : Node<Kind::sequence, Assignment, star<Mark<','>, Need<Assignment, noValue>>> {};

struct Block : Node<Kind::block, Mark<'{'>, star<Nested<Statement>>,
                    sor<Mark<'}'>, seq<eof, Refuse<noBrace>>, Refuse<notCode, false>>> {};
struct Structure : Node<Kind::structure, Token<WORD("struct")>, opt<Name>, opt<Block>> {};
// Some books declare arrays as Java does: int[8][8] a, or int a[][] = new int[8][8].
struct NoExtent : seq<Mark<'['>, star<Mark<','>>, Mark<']'>> {};
struct NewArray
    : seq<star<NoExtent>, Mark<'='>, Token<WORD("new")>, plus<Token<TypeWord>>, plus<Index>> {};
struct Type : Node<Kind::type, star<Sign<Qualifier>>,
                   sor<Structure, seq<plus<Sign<TypeWord>>, star<sor<NoExtent, Index>>>,
                       seq<Name, at<identifier>>>,
                   star<Sign<Qualifier>>> {};
struct Braces : seq<one<'{'>, star<sor<Comment, not_one<'{', '}'>, Nested<Braces>>>,
                    Need<one<'}'>, noBrace>> {};
struct Declarator
    : Node<Kind::declarator, NoPointer, Name,
           sor<NewArray, star<opt<at<NoExtent>, Refuse<noExtent, false>>, Index>>,
           opt<Node<Kind::place, Mark<'@'>, Need<Choice, noValue>>>,
           opt<Node<Kind::initial, Mark<'='>, sor<Token<Braces>, Need<Assignment, noValue>>>>> {};
struct End : Need<Mark<';'>, noSemicolon> {};
struct Parameter : Node<Kind::declaration, opt<at<Name, one<'*'>>, Refuse<pointer, false>>, Type,
                        opt<Declarator>> {};
struct Parameters : Node<Kind::parameters, Mark<'('>, opt<list<Parameter, Mark<','>>>,
                         Need<Mark<')'>, noClosing>> {};
// The arguments of main are pointers, and of no use here.
struct Main : seq<Token<WORD("main")>, Node<Kind::parameters, one<'('>, until<Mark<')'>>>, Block> {
};
struct Declaration
    : Node<Kind::declaration,
           sor<Main,
               seq<Type, sor<Main, seq<opt<Declarator, star<Mark<','>, Need<Declarator, noName>>>,
                                       sor<seq<Parameters, sor<Block, Refuse<call>>>, End>>>>>> {};

// Its value ends with the line, so the parser is given that part again.
struct Definition
    : Node<Kind::definition, WORD("define"), star<blank>,
           Need<Node<Kind::name, identifier>, noName>, opt<at<one<'('>>, Refuse<macro, false>>,
           Node<Kind::initial, star<sor<Comment, not_one<'\r', '\n'>>>>> {};
struct DefinedValue : seq<Gap, opt<Operation>, sor<eof, Refuse<macro, false>>> {};
struct Directive : Token<one<'#'>, star<blank>,
                         sor<Definition, seq<WORD("include"), star<not_one<'\r', '\n'>>>,
                             Refuse<directive, false>>> {};
struct Simple : sor<Node<Kind::block, Mark<';'>>, Declaration, seq<Expression, End>> {};
struct Body : Need<sor<Block, seq<not_at<one<'#'>>, Nested<Statement>>>, noStatement> {};
struct Condition : seq<Need<Mark<'('>, noOpening>, Inner, Need<Mark<')'>, noClosing>> {};
struct Clause : Node<Kind::block, opt<Expression>> {};
struct Statement
    : sor<Block, Directive, Token<Node<Kind::ellipsis, rep_min<3, one<'.'>>>>,
          Node<Kind::forLoop, Token<WORD("for")>, Need<Mark<'('>, noOpening>,
               Need<Simple, noSemicolon>, Clause, End, Clause, Need<Mark<')'>, noClosing>, Body>,
          Node<Kind::whileLoop, Token<WORD("while")>, Condition, Body>,
          Node<Kind::doLoop, Token<WORD("do")>, Body, Need<Token<WORD("while")>, noWhile>,
               Condition, End>,
          Node<Kind::branch, Token<WORD("if")>, Condition, Body, opt<Token<WORD("else")>, Body>>,
          Node<Kind::jump, Token<JumpWord>, opt<Expression>, End>, Simple> {};
struct Whole : seq<Gap, star<Nested<Statement>>, sor<eof, Refuse<notCode, false>>> {};

struct SomeName : Token<identifier> {};
struct ArrayDeclaration : seq<sor<Token<TypeWord>, seq<Token<WORD("struct")>, SomeName>>,
                              opt<star<SomeName, Mark<','>>, SomeName>, one<'['>> {};
struct LoopHead : seq<Token<WORD("for")>, one<'('>, star<not_one<';', ')', '\n'>>, one<';'>> {};
struct OwnType : sor<seq<Token<WORD("typedef")>, TypeWord>,
                     seq<Token<WORD("struct")>, opt<SomeName>, one<'{'>>> {};
struct Filler : sor<plus<identifier_other>, any> {};
// int refs[20] = {7, 0, 1} alone is a list of pages.
struct StartOfList : seq<plus<one<'['>, star<not_one<'[', ']'>>, Mark<']'>>, Mark<'='>, one<'{'>> {
};
struct Subscript : seq<not_at<StartOfList>, Mark<'['>, not_one<']'>> {};
struct Sighting : seq<at<until<Subscript, sor<StartOfList, any>>>,
                      until<sor<ArrayDeclaration, LoopHead, OwnType>, Filler>> {};

struct HexDigits : seq<plus<xdigit>, star<one<' ', '_'>, rep<4, xdigit>>> {};
struct Hexadecimal
    : seq<sor<seq<istring<'0', 'x'>, HexDigits>, seq<at<digit, xdigit>, HexDigits, one<'H'>>>,
          not_at<alnum>> {};
struct Address : Node<Kind::number, sor<Hexadecimal, plus<digit>>> {};
struct AddressWord : sor<TAO_PEGTL_ISTRING("address"), utf8::string<U'地', U'址'>> {};
struct IsWord : sor<blank, one<':', '='>, WORD("is"), utf8::one<U'为', U'是'>> {};
struct Remark : sor<Node<Kind::number, Hexadecimal>, seq<AddressWord, star<IsWord>, Address>,
                    Node<Kind::place, WORD("at"), plus<blank>, not_at<Hexadecimal>, Address>,
                    Node<Kind::name, identifier>, Filler> {};
struct Remarks : until<eof, sor<seq<string<'/', '*'>, until<string<'*', '/'>, Remark>>,
                                seq<two<'/'>, until<sor<eof, one<'\r', '\n'>>, Remark>>, any>> {};
#undef WORD

struct Parsed : parse_tree::basic_node<Parsed> {
  template <class Rule>
  void start(const auto& in, auto&&... /*states*/) {
    kind = Rule::kind;
    parse_tree::basic_node<Parsed>::start<Rule>(in);
  }

  Kind kind = Kind::block;
};

template <class Rule>
    struct IsNode : std::bool_constant < requires {
  Rule::kind;
}>{};

template <class Grammar>
std::vector<Syntax> parseAs(std::string_view text);

Syntax syntaxOf(const Parsed& node) {
  const bool onlyWraps = contains(
      std::array{Kind::sequence, Kind::assignment, Kind::choice, Kind::operation, Kind::postfix},
      node.kind);
  if (onlyWraps && node.children.size() == 1) return syntaxOf(*node.children.front());
  Syntax syntax{node.kind, node.string_view()};
  for (const auto& child : node.children) syntax.children.push_back(syntaxOf(*child));
  if (node.kind == Kind::definition) {
    const std::vector<Syntax> value = parseAs<DefinedValue>(syntax.children.back().text);
    syntax.children.pop_back();
    syntax.children.insert(syntax.children.end(), value.begin(), value.end());
  }
  return syntax;
}

template <class Grammar>
std::vector<Syntax> parseAs(std::string_view text) {
  memory_input<tracking_mode::lazy> in(text, "");
  const auto root = parse_tree::parse<Grammar, Parsed, IsNode>(in);
  return transformed(root->children, [](const auto& child) { return syntaxOf(*child); });
}

}  // namespace

const Syntax* Syntax::find(Kind wanted) const {
  return findBy(children, wanted, &Syntax::kind);
}

std::string plainCode(std::string_view text) {
  constexpr auto letters =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\u00a0", " "},
                                                                    {"\u3000", " "},
                                                                    {"\u2212", "-"},
                                                                    {"\u2013", "-"},
                                                                    {"\u2217", "*"},
                                                                    {"\u2264", "<="},
                                                                    {"\u2265", ">="},
                                                                    {"\ufb01", "fi"},
                                                                    {"\ufb02", "fl"},
                                                                    {"\u2026", "..."},
                                                                    {"\u22ef", "..."}});
  std::string plain;
  // Only full-width letters are narrowed here, since a long dash may be a typeset --.
  for (Character next; (next = firstCharacter(text)).bytes > 0; text.remove_prefix(next.bytes)) {
    if (next.code >= U'！') {
      appendNarrowed(plain, next.code, text.substr(0, next.bytes));
    } else {
      plain += text.substr(0, next.bytes);
    }
  }
  for (const auto& [typeset, ascii] : letters) replaceAll(plain, typeset, ascii);
  return plain;
}

Syntax parse(std::string_view text) {
  return {Kind::block, text, parseAs<Whole>(text)};
}

std::vector<Syntax> commentWords(std::string_view text) {
  return parseAs<Remarks>(text);
}

bool looksLikeProgram(std::string_view text) {
  if (!contains(text, '[') && text.find("［") == std::string_view::npos) return false;
  const std::string code = plainCode(text);
  return contains(code, ';') &&
         tao::pegtl::parse<Sighting>(memory_input<tracking_mode::lazy>(code, ""));
}

}  // namespace clockhand::c
