#include "core/cobol/bind/index/Index.h"

#include "core/cobol/bind/Binder.h"
#include "core/cobol/bind/Names.h"
#include "core/cobol/bind/Procedures.h"
#include "core/cobol/bind/index/Accesses.h"
#include "core/layout/source/AsWritten.h"
#include "core/layout/source/Library.h"

namespace eyecatcher::cobol {
namespace {

/// Errors are the binder's to report. A name that has one is left out of the index.
void unlessBroken(const std::function<void()>& step)
{
    QList<Problem> ignored;
    recording(ignored, step);
}

class Gathering {
public:
    Gathering(Index& index, const OptionRoles& roles) : m_index(index), m_roles(roles) {}

    void addProgram(const ProgramTree& program, Binder& binder)
    {
        m_index.symbols[programNamed(program.name)].declared = program.where;
        m_namesProcedures = false;
        addData(program.data, binder);
        for (const Paragraph& paragraph : program.paragraphs) {
            if (paragraph.name.isEmpty())
                continue;
            const int symbol = m_symbols[&paragraph] =
                newSymbol({paragraph.isSection ? Symbol::Kind::Section : Symbol::Kind::Paragraph,
                           paragraph.name, paragraph.where});
            m_index.uses.push_back(
                {symbol, paragraph.where, int(paragraph.name.size()), Access::Named, true});
        }
        for (const Node& term : program.header.terms)
            addTerm(term, Access::Named, binder);
    }

    void addStatement(const Statement& statement, Binder& binder)
    {
        const int first = int(m_index.uses.size());
        static const QStringList leadingToProcedures{"PERFORM", "GO", "ALTER", "EXEC", "XML"};
        m_namesProcedures = leadingToProcedures.contains(statement.verb);
        statement.verb == u"EXEC" ? addBlock(statement, binder) : addVerb(statement, binder);
        for (const Branch& branch : statement.branches) {
            for (const Node& term : branch.terms)
                addTerm(term, Access::Read, binder);
        }
        m_index.statements.push_back({statement.where(), binder.module().sites.back().text, binder.unit(),
                                      first, int(m_index.uses.size())});
    }

    /// The binder never sees COPY statements.
    void addCopies(const QString& text, const QString& file, const CopybookOptions& options)
    {
        Library library(options);
        for (const CopyStatement& copy : copyStatementsIn(writtenTokens(text, file))) {
            const std::optional<Library::Member> member = library.find(copy.name, copy.library, file);
            const int symbol = newSymbol({Symbol::Kind::Copybook, copy.name.toUpper(),
                                          member ? Location{member->file, 1, 1} : Location()});
            m_index.uses.push_back({symbol, copy.where, int(copy.name.size())});
        }
    }

private:
    int newSymbol(Symbol symbol)
    {
        m_index.symbols.push_back(std::move(symbol));
        return int(m_index.symbols.size()) - 1;
    }

    int programNamed(const QString& name)
    {
        if (!m_programs.contains(name))
            m_programs[name] = newSymbol({Symbol::Kind::Program, name});
        return m_programs[name];
    }

    Use& addUse(const DataItem& item, const Token& token, Access access)
    {
        if (!m_symbols.contains(&item))
            m_symbols[&item] = newSymbol({Symbol::Kind::Data, item.name, item.declared, &item});
        return m_index.uses.emplace_back(Use{m_symbols[&item], token.where, int(token.text.size()), access});
    }

    /// Declarations, and the names in REDEFINES, RENAMES, DEPENDING ON and KEY.
    void addData(std::span<const Token> tokens, Binder& binder)
    {
        const std::deque<DataItem>& items = m_index.module.items;
        QMultiHash<QString, const DataItem*> declared;
        for (; m_itemsSeen < items.size(); ++m_itemsSeen)
            declared.insert(items[m_itemsSeen].name, &items[m_itemsSeen]);
        bool inPicture = false;
        const Token* opening = nullptr;
        for (size_t index = 1; index < tokens.size(); ++index) {
            const Token& token = tokens[index];
            const Token& before = tokens[index - 1];
            if (isWord(token, u"EXEC"))
                opening = &token;
            else if (isWord(token, u"END-EXEC") && opening)
                addEmbedded(*std::exchange(opening, nullptr), binder);
            inPicture = before.is(u"PIC") || before.is(u"PICTURE") ||
                        (inPicture && (!token.spaced || before.is(u"IS")));
            if (inPicture || token.kind != Token::Kind::Word)
                continue;
            const QString name = token.text.toUpper();
            const auto [first, last] = declared.equal_range(name);
            const auto own = std::find_if(first, last, [&](const DataItem* item) {
                return item->declared == token.where || item->declared == before.where;
            });
            if (own != last) {
                Use& use = addUse(**own, token, Access::Named);
                use.declares = true;
                m_index.symbols[use.symbol].declared = token.where;
                if ((*own)->tables.empty())
                    use.operand = operandFor(**own);
                declared.erase(own);
                continue;
            }
            unlessBroken([&] {
                if (const DataItem* item = binder.names().find(name, {}, token.where))
                    addUse(*item, token, Access::Named);
            });
        }
    }

    void addVerb(const Statement& statement, Binder& binder)
    {
        const std::vector<Access> accesses = accessesOf(statement);
        const QString& verb = statement.verb;
        const size_t first = m_index.uses.size();
        for (size_t index = 0; index < statement.terms.size(); ++index) {
            const Node& term = statement.terms[index];
            if (verb == u"CANCEL" || (verb == u"CALL" && index == 0))
                addTarget(term);
            addTerm(term, accesses[index], binder);
        }
        const DataItem* subject =
            first < m_index.uses.size() ? m_index.symbols[m_index.uses[first].symbol].item : nullptr;
        if (subject && verb == u"ALLOCATE" && subject->isRecord() &&
            !(statement.terms.size() > 1 && statement.terms[1].is(u"CHARACTERS"))) {
            m_index.uses[first].access = Access::Written;
            m_index.uses[first].ofAddress = true;
        } else if (subject && verb == u"SEARCH" && !subject->indexes.empty()) {
            Use& counter = addUse(*subject->indexes.front(), statement.tokens.front(), Access::Updated);
            counter.operand = operandFor(*subject->indexes.front());
            counter.length = 0;
        }
    }

    void addEmbedded(const Token& block, Binder& binder)
    {
        for (const EmbeddedName& name : binder.translator().namesIn(block, binder)) {
            Use& use =
                addUse(*name.item, {.where = name.where}, name.written ? Access::Written : Access::Read);
            use.length = name.length;
            if (name.item->tables.empty())
                use.operand = operandFor(*name.item);
        }
    }

    void addBlock(const Statement& block, Binder& binder)
    {
        if (!block.broken)
            addEmbedded(block.tokens.front(), binder);
        for (const Node& option : block.terms) {
            if (option.operands.empty())
                continue;
            const OptionRole role = m_roles(block, option);
            if (role.namesProgram)
                addTarget(option.operands[0]);
            addTerm(option.operands[0], role.access, binder);
        }
    }

    void addTarget(const Node& node)
    {
        if (node.kind == Node::Kind::Literal) {
            const int symbol = programNamed(node.token->content().trimmed().toUpper());
            m_index.uses.push_back({symbol, node.where(), int(node.token->text.size())});
        }
    }

    void addTerm(const Node& node, Access access, Binder& binder, bool ofAddress = false)
    {
        if (node.kind == Node::Kind::Name || node.kind == Node::Kind::Number)
            unlessBroken([&] { addName(node, access, ofAddress, binder); });
        const bool address = node.kind == Node::Kind::AddressOf;
        const Access inner = node.kind == Node::Kind::LengthOf ? Access::Named
                             : address                         ? access
                                                               : Access::Read;
        for (const Node& operand : node.operands)
            addTerm(operand, inner, binder, address);
        for (const Node& each : node.part)
            addTerm(each, Access::Read, binder);
    }

    void addName(const Node& node, Access access, bool ofAddress, Binder& binder)
    {
        const DataItem* item = binder.names().find(node.text, node.qualifiers, node.where());
        item = item ? item : binder.names().specialRegister(node.text);
        if (!item) {
            if (m_namesProcedures) {
                const int symbol = m_symbols.value(binder.procedures().find(node).paragraph);
                m_index.uses.push_back({symbol, node.where(), int(node.text.size())});
            }
            return;
        }
        Use& use = addUse(*item, *node.token, access);
        use.ofAddress = ofAddress;
        unlessBroken([&] {
            use.operand = item->kind == DataItem::Kind::Condition
                              ? operandFor(*item, binder.subscripts(node, *item))
                              : binder.item(node);
        });
        // Each qualifier comes after an OF or an IN.
        const Token* word = node.token;
        const DataItem* group = item->parent;
        for (const QString& qualifier : node.qualifiers) {
            while (group && group->name != qualifier)
                group = group->parent;
            if (!group)
                return;
            word += 2;
            addUse(*group, *word, Access::Named);
            group = group->parent;
        }
    }

    Index& m_index;
    const OptionRoles& m_roles;
    /// By item or paragraph.
    QHash<const void*, int> m_symbols;
    QHash<QString, int> m_programs;
    size_t m_itemsSeen = 0;
    bool m_namesProcedures = false;
};

class WatchingTranslator : public Translator {
public:
    WatchingTranslator(const Translator& inner, Gathering& gathering) : m_inner(inner), m_gathering(gathering)
    {
    }

    void prepare(Tokens& tokens, QList<Problem>& doubts) const override { m_inner.prepare(tokens, doubts); }
    QList<std::pair<QString, Tokens>> implicitParameters() const override
    {
        return m_inner.implicitParameters();
    }
    std::shared_ptr<const Embedded> bind(const Statement& block, Binder& binder) const override
    {
        return m_inner.bind(block, binder);
    }
    std::vector<EmbeddedName> namesIn(const Token& block, Binder& binder) const override
    {
        return m_inner.namesIn(block, binder);
    }
    void noteProgram(const ProgramTree& program, Binder& binder) const override
    {
        m_gathering.addProgram(program, binder);
    }
    void noteStatement(const Statement& statement, Binder& binder) const override
    {
        m_gathering.addStatement(statement, binder);
    }

private:
    const Translator& m_inner;
    Gathering& m_gathering;
};

} // namespace

const Use* Index::useAt(const Location& place) const
{
    const auto found = std::ranges::find_if(uses, [&place](const Use& use) {
        return use.where.line == place.line && use.length > 0 && place.column >= use.where.column &&
               place.column <= use.where.column + use.length && use.where.file == place.file;
    });
    return found == uses.end() ? nullptr : &*found;
}

std::shared_ptr<const Index> indexSource(const QString& text, const QString& file,
                                         const CopybookOptions& options, const Translator& translator,
                                         const OptionRoles& roles)
{
    auto index = std::make_shared<Index>();
    index->module.files.push_back({file});
    Gathering gathering(*index, roles);
    QList<Problem> problems;
    recording(problems, [&] {
        gathering.addCopies(text, file, options);
        bindSource(index->module, text, options, WatchingTranslator(translator, gathering), problems);
    });
    index->sound = problems.isEmpty();
    return index;
}

} // namespace eyecatcher::cobol
