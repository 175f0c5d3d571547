/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.text;

import com.google.gson.JsonParser;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The English texts of the Java source and of the page: those that get translated, and those that go past. */
final class Sentences {
    private static final Path WEB = Path.of("src/main/resources/web");

    /** Calls whose texts are for programmers. */
    private static final Pattern NOT_FOR_USERS = Pattern.compile(
            "logger\\.\\w+|Pattern\\.compile|(Objects\\.)?requireNonNull|IllegalStateException|AssertionError");

    private static final Pattern PROSE = Pattern.compile(
            "(?<![\\w.@/-])\\p{L}[a-z]*[,:;.]? [a-z]{2,}\\b|^ \\p{L}{3,}\\b|^\\p{L}{2,}[:,]? $|^[A-Z][a-z]+[.…!?]$");

    /** Calls whose first argument only tells one problem from another. */
    private static final Pattern KEYED = Pattern.compile("((.*\\.)?problems(\\(\\))?\\.)?(report|news|clear)");

    private static final String QUOTED = "\"(?:\\\\.|[^\"\\\\\\n])*\"|'(?:\\\\.|[^'\\\\\\n])*'";
    private static final Pattern SCRIPT_CALL =
            Pattern.compile("\\btr\\(\\s*(" + QUOTED + ")|\\bplural\\([^\"]+(" + QUOTED + "),\\s*(" + QUOTED + ")");
    private static final Pattern SCRIPT_TOKEN = Pattern.compile("/\\*(?s:.*?)\\*/|//.*|(" + QUOTED + "|`[^`]*`)");
    private static final Pattern LABEL = Pattern.compile("^\\W*[A-Z][a-z]{2,}\\b(?![-(])");

    /** Class names and selectors, which read like words. */
    private static final Pattern CLASSES = Pattern.compile(
            "(\\belement\\(\\s*\"\\w+\",\\s*(\\w+ \\? )?|className: |(\\bpart|querySelector\\w*)\\()(" + QUOTED + ")");

    /** Each with the first file that has it. */
    final Map<String, String> translated = new LinkedHashMap<>();

    /** Each as its file and the text. */
    final List<String> untranslated = new ArrayList<>();

    Sentences() throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null,
                    files,
                    null,
                    null,
                    null,
                    files.getJavaFileObjectsFromPaths(files(Path.of("src/main/java"), ".java")));
            for (CompilationUnitTree unit : task.parse()) {
                new JavaScanner()
                        .scan(unit, unit.getSourceFile().toUri().getPath().replaceAll(".*/internal/", ""));
            }
        }
        for (Path file : files(WEB, ".js")) {
            scanScript("page/" + WEB.toUri().relativize(file.toUri()), Files.readString(file));
        }
        Pattern.compile(">([^<>]*\\p{L}[^<>]*)<(?!/noscript)|aria-label=\"([^\"]+)\"")
                .matcher(Files.readString(WEB.resolve("index.html")))
                .results()
                .forEach(text -> translated.putIfAbsent(text.group(text.group(1) == null ? 2 : 1), "page/index.html"));
    }

    static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }

    private void scanScript(String file, String source) {
        String rest = SCRIPT_CALL.matcher(source).replaceAll(call -> {
            IntStream.rangeClosed(1, 3)
                    .mapToObj(call::group)
                    .filter(Objects::nonNull)
                    .forEach(text ->
                            translated.putIfAbsent(JsonParser.parseString(text).getAsString(), file));
            return "(";
        });
        SCRIPT_TOKEN
                .matcher(CLASSES.matcher(rest).replaceAll("("))
                .results()
                .map(token -> token.group(1))
                .filter(Objects::nonNull)
                .map(text -> text.substring(1, text.length() - 1).replaceAll("\\$\\{[^}]*}", ""))
                .filter(text ->
                        PROSE.matcher(text).find() || LABEL.matcher(text).find())
                .forEach(text -> untranslated.add(file + ": " + text));
    }

    private final class JavaScanner extends TreeScanner<Void, String> {
        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, String file) {
            String name = call.getMethodSelect().toString().replaceFirst("^Texts\\.", "");
            if (NOT_FOR_USERS.matcher(name).matches()) {
                return null;
            }
            Set<Integer> texts =
                    switch (name) {
                        case "tr", "mark" -> Set.of(0);
                        case "plural" -> Set.of(1, 2);
                        default -> Set.of();
                    };
            scan(call.getMethodSelect(), file);
            for (int i = KEYED.matcher(name).matches() ? 1 : 0;
                    i < call.getArguments().size();
                    i++) {
                ExpressionTree argument = call.getArguments().get(i);
                String text = texts.contains(i) ? constant(argument) : null;
                if (text == null) {
                    scan(argument, file);
                } else {
                    translated.putIfAbsent(text, file);
                }
            }
            return null;
        }

        @Override
        public Void visitNewClass(NewClassTree creation, String file) {
            return NOT_FOR_USERS.matcher(creation.getIdentifier().toString()).matches()
                    ? null
                    : super.visitNewClass(creation, file);
        }

        @Override
        public Void visitAnnotation(AnnotationTree annotation, String file) {
            return null;
        }

        @Override
        public Void visitLiteral(LiteralTree literal, String file) {
            if (literal.getValue() instanceof String text && PROSE.matcher(text).find()) {
                untranslated.add(file + ": " + text);
            }
            return null;
        }

        /** The text of a literal or a sum of literals, else null. */
        private String constant(ExpressionTree expression) {
            if (expression instanceof BinaryTree sum) {
                String left = constant(sum.getLeftOperand());
                String right = constant(sum.getRightOperand());
                return left == null || right == null ? null : left + right;
            }
            return expression instanceof LiteralTree literal && literal.getValue() instanceof String text ? text : null;
        }
    }
}
