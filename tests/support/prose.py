"""Finds, in the source, the English that can reach a page as a warning or as a reason for leaving something out.

It starts where such a text is handed over, and follows names, calls and arguments back to the strings that make it.
"""

import ast
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import tamiz

PACKAGE = Path(tamiz.__file__).parent
# These speak to a terminal, a notebook or a chat, and write no run's record.
ELSEWHERE = ("cli/", "api/", "results/exports/", "results/history/", "pipeline/schedule", "pipeline/notifications")
ELSEWHERE += ("results/explain/", "results/tables/", "weather/download/")
HEADINGS = ("inputs/column_names", "inputs/time_layouts", "inputs/loggers", "inputs/tidying", "weather/readers/tmy3")
HEADINGS += ("weather/readers/nsrdb",)
WARNING_CALLS = {"warn"}
CARRIER = re.compile(r"(\w+_)?(reasons?|refusals?|faults|unfit|infeasible|warnings|otherwise|verdict|left_out)")
# Calls that hand on the text of their arguments, or of the object that they are called on.
PASSING = {
    *("join", "format", "shortlist", "where", "full", "array", "select", "filter", "list", "tuple", "dict", "sorted"),
    *("items", "values", "get", "next", "zip", "enumerate", "fromkeys", "rstrip", "capitalize", "first_reason", "min"),
    *("max", "str", "map", "set", "partial", "sum", "fillna", "replace", "removeprefix", "lower"),
}
# Functions whose texts travel by ways that are not followed, such as a mapping's keys. All their strings count.
OUT_OF_REACH = ("string_window", "string_limits", "check_class", "rank_alternatives", "_size_alike")
MOST_NAMESAKES = 3  # A function or a field with more is not followed beyond its own file.
WORDS = re.compile(r"(?<![\w.'{/-])[A-Za-z]{2,}(?![\w'}/]|\.\w)")


@dataclass(frozen=True)
class Scope:
    file: str
    function: ast.FunctionDef | None = None
    outer: "Scope | None" = None


def template(node):
    """With `{}` for each value, or `{#}` where it is formatted as a number."""
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else ""
    if isinstance(node, ast.JoinedStr):
        return "".join(map(template, node.values))
    is_number = node.format_spec is not None and re.fullmatch(r"\+?,?(\.\d+)?[fg%]?", template(node.format_spec))
    return "{#}" if is_number else "{}"


def called(call):
    return getattr(call.func, "attr", None) or getattr(call.func, "id", None)


def name_of(node):
    """Of a variable, a field or an item of either."""
    if isinstance(node, ast.Subscript):
        return name_of(node.value)
    return getattr(node, "attr", None) or getattr(node, "id", None) or ""


def strings_in(function):
    """Without its docstring."""
    nodes = [node for statement in function.body if not isinstance(statement, ast.Expr) for node in ast.walk(statement)]
    pieces = {id(piece) for node in nodes if isinstance(node, ast.JoinedStr) for piece in node.values}
    return [node for node in nodes if isinstance(node, ast.Constant | ast.JoinedStr) and id(node) not in pieces]


class Tracer:
    def __init__(self):
        self.found = {}  # each template's first place
        self._seen = set()
        self.functions, self.calls, self.fields, self.constants, self.bound = (defaultdict(list) for _ in range(5))
        self.classes, self.carried = {}, []
        for path in sorted(PACKAGE.rglob("*.py")):
            if not (file := path.relative_to(PACKAGE).as_posix()).startswith(ELSEWHERE + HEADINGS):
                tree = ast.parse(path.read_bytes())
                self._index(tree, Scope(file))
        for name, fields in self.classes.items():
            for call, scope in self.calls[name]:
                for field, value in [*zip(fields, call.args, strict=False), *((k.arg, k.value) for k in call.keywords)]:
                    self._bind(ast.Attribute(attr=field), value, scope)

    def _index(self, node, scope):
        if isinstance(node, ast.Raise):
            return
        if isinstance(node, ast.FunctionDef):
            scope = Scope(scope.file, node, scope)
            self.functions[node.name].append(scope)
        elif isinstance(node, ast.ClassDef):
            self.classes[node.name] = [each.target.id for each in node.body if isinstance(each, ast.AnnAssign)]
        elif isinstance(node, ast.Call):
            self.calls[called(node)].append((node, scope))
            self.carried += [(each.value, scope) for each in node.keywords if CARRIER.fullmatch(each.arg or "")]
            if called(node) in ("append", "extend") and node.args:
                self._bind(node.func.value, node.args[0], scope)
        elif isinstance(node, ast.Dict):
            pairs = zip(node.keys, node.values, strict=True)
            self.carried += [(value, scope) for key, value in pairs if getattr(key, "value", None) == "verdict"]
        elif isinstance(node, ast.Assign):
            for target in node.targets:
                self._bind(target, node.value, scope)
        elif isinstance(node, ast.AugAssign | ast.AnnAssign | ast.NamedExpr) and node.value:
            self._bind(node.target, node.value, scope)
        elif isinstance(node, ast.For | ast.comprehension):
            self._bind(node.target, node.iter, scope)
        elif isinstance(node, ast.Return | ast.Yield | ast.YieldFrom) and node.value:
            self.bound[scope, "return"].append((node.value, scope))
        for child in ast.iter_child_nodes(node):
            self._index(child, scope)

    def _bind(self, target, value, scope):
        if isinstance(target, ast.Tuple):
            is_paired = isinstance(value, ast.Tuple) and len(value.elts) == len(target.elts)
            for place, each in enumerate(target.elts):
                self._bind(each, value.elts[place] if is_paired else value, scope)
            return
        while isinstance(target, ast.Subscript):
            target = target.value
        name = name_of(target)
        (self.fields[name] if isinstance(target, ast.Attribute) else self.bound[scope, name]).append((value, scope))
        if name.isupper():
            self.constants[name].append((value, scope))
        if CARRIER.fullmatch(name):
            self.carried.append((value, scope))

    def follow_all(self, sources):
        for node, scope in sources:
            self.follow(node, scope)

    def follow(self, node, scope):
        if id(node) in self._seen:
            return
        self._seen.add(id(node))
        if isinstance(node, ast.Constant | ast.JoinedStr):
            self.found.setdefault(template(node), f"{scope.file}:{node.lineno}")
            values = [each for each in getattr(node, "values", ()) if template(each) == "{}"]
            self.follow_all((each.value, scope) for each in values)
        elif isinstance(node, ast.Name):
            self._follow_name(node.id, scope)
        elif isinstance(node, ast.Attribute):
            self.follow_all(self._near(self.fields[node.attr], scope, lambda each: each[1].file))
            self._follow_results(node.attr, scope)
            self.follow_all(self.constants[node.attr])
        elif isinstance(node, ast.Call):
            self._follow_call(node, scope)
        elif isinstance(node, ast.IfExp):
            self.follow_all([(node.body, scope), (node.orelse, scope)])
        elif isinstance(node, ast.Subscript):
            self.follow(node.value, scope)
        elif isinstance(node, ast.Dict):
            self.follow_all((each, scope) for each in [*node.values, *(key for key in node.keys if key)])
        elif not isinstance(node, ast.Compare | ast.comprehension):
            self.follow_all((child, scope) for child in ast.iter_child_nodes(node))

    def _follow_call(self, call, scope):
        if called(call) in PASSING:
            self.follow_all((each, scope) for each in [getattr(call.func, "value", call), *call.args])
        self._follow_results(called(call), scope)

    def _follow_results(self, name, scope):
        for function in self._near(self.functions[name], scope, lambda each: each.file):
            gives = ast.unparse(function.function.returns) if function.function.returns else ""
            if re.search(r"\bstr\b|Texts", gives):
                self.follow_all(self.bound[function, "return"])

    def _follow_name(self, name, scope):
        self.follow_all(self.bound[scope, name] or self._near(self.constants[name], scope, lambda each: each[1].file))
        if scope.outer and not self.bound[scope, name]:
            self._follow_name(name, scope.outer)
        parameters = [each.arg for each in scope.function.args.args if each.arg != "self"] if scope.function else []
        if name in parameters and scope.function.name not in PASSING | WARNING_CALLS:
            is_common = len(self.functions[scope.function.name]) > 1
            for call, caller in self.calls[scope.function.name]:
                given = dict(zip(parameters, call.args, strict=False)) | {k.arg: k.value for k in call.keywords}
                if name in given and (caller.file == scope.file or not is_common):
                    self.follow(given[name], caller)

    @staticmethod
    def _near(namesakes, scope, file_of):
        own = [each for each in namesakes if file_of(each) == scope.file]
        return own or (namesakes if len(namesakes) <= MOST_NAMESAKES else [])


def english_in_source():
    """Each template that has words, with its file and line."""
    tracer = Tracer()
    tracer.follow_all(tracer.carried)
    for name in WARNING_CALLS:  # Neither a warning's topic nor its gravity is shown.
        for call, scope in tracer.calls[name]:
            tracer.follow_all((each, scope) for each in (call.args if len(call.args) > 3 else call.args[:1]))
    for call, scope in tracer.calls["reason_where"] + tracer.calls["refuse"]:
        if called(call) == "reason_where" or len(call.args) == 2:  # A table's `refuse` raises, and takes three.
            tracer.follow(call.args[-1], scope)
    for call, scope in tracer.calls["first_reason"]:
        tracer.follow(call, scope)
    for name in OUT_OF_REACH:
        tracer.follow_all((node, scope) for scope in tracer.functions[name] for node in strings_in(scope.function))
    tracer.follow_all(tracer.constants["OUTLIER"])
    for call, scope in tracer.calls["offer_columns"]:
        tracer.follow(call.args[1], scope)
    return {text: place for text, place in tracer.found.items() if " " in text and WORDS.search(text)}
