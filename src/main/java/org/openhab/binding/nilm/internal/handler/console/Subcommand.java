/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.console;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.action.DataFiles;
import org.openhab.binding.nilm.internal.handler.action.Listings;
import org.openhab.binding.nilm.internal.handler.action.StartPlan;
import org.openhab.binding.nilm.internal.handler.action.Times;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

/**
 * One word after {@code openhab:nilm}.
 *
 * @param syntax the word and its arguments, with optional ones in square brackets
 */
@NonNullByDefault
record Subcommand(String syntax, String description, BiFunction<HouseholdBridge, List<String>, Outcome> body) {
    @FunctionalInterface
    private interface Call {
        String apply(Teaching teaching, List<String> arguments) throws TeachingException;
    }

    static List<Subcommand> all(Supplier<ZonedDateTime> now) {
        return List.of(
                new Subcommand(
                        "list",
                        tr("list the appliances"),
                        (bridge, args) -> bridge.teach(teaching -> Listings.appliances(library(bridge)))),
                step(
                        "start <name> [<kind>]",
                        tr("start teaching; then run the appliance, and say done"),
                        (teaching, args) -> teaching.start(args.get(0), optional(args, 1)) + "\n"
                                + tr("The command for that is done.")),
                step("done", tr("learn from the run since start"), (teaching, args) -> teaching.done()),
                step("cancel", tr("stop teaching without learning"), (teaching, args) -> teaching.cancel()),
                step(
                        "teach <name> <from> <to> [<kind>]",
                        tr("learn from a past run, with times such as 18:05"),
                        (teaching, args) -> teaching.teach(
                                args.get(0),
                                optional(args, 3),
                                Times.unixSeconds(args.get(1), now.get()),
                                Times.unixSeconds(args.get(2), now.get()))),
                step(
                        "starter <kind> [<volts>]",
                        tr("add a ready-made model"),
                        (teaching, args) -> args.size() == 1
                                ? teaching.addStarter(args.get(0))
                                : teaching.addStarter(args.get(0), volts(args.get(1)))),
                step(
                        "suggestions",
                        tr("list recurring patterns that no model explains"),
                        (teaching, args) -> Listings.suggestions(teaching)),
                step(
                        "name <suggestion> <name>",
                        tr("make a model of a suggestion"),
                        (teaching, args) -> teaching.nameSuggestion(args.get(0), args.get(1))),
                new Subcommand(
                        "borrow <name> <item> [<kind>]",
                        tr("learn from the power Item of a smart plug"),
                        (bridge, args) -> bridge.borrowPlug(args.get(0), args.get(1), optional(args, 2))),
                step(
                        "return <name>",
                        tr("stop following the plug and keep the model"),
                        (teaching, args) -> teaching.returnPlug(args.get(0))),
                step(
                        "plugs",
                        tr("report the accuracy against each plug"),
                        (teaching, args) -> Listings.plugs(teaching)),
                step(
                        "discover",
                        tr("look for appliances in the stored readings now"),
                        (teaching, args) -> teaching.discover()),
                step(
                        "finds",
                        tr("list what was found, with the evidence"),
                        (teaching, args) -> Listings.finds(teaching)),
                step(
                        "accept <find> [<newName>]",
                        tr("confirm a find"),
                        (teaching, args) -> teaching.accept(args.get(0), optional(args, 1))),
                step(
                        "reject <find>",
                        tr("drop a find or a suggestion for good"),
                        (teaching, args) -> teaching.reject(args.get(0))),
                step(
                        "not <name> [<time>]",
                        tr("its latest run, or the one at that time, was something else"),
                        (teaching, args) -> {
                            double time = Times.optional(optional(args, 1), now.get());
                            return teaching.notThis(args.get(0), time, time);
                        }),
                step("was <name> <actual> [<time>]", tr("that run was another appliance's"), (teaching, args) -> {
                    double time = Times.optional(optional(args, 2), now.get());
                    return teaching.itWas(args.get(0), time, time, args.get(1));
                }),
                step(
                        "rename <name> <newName>",
                        tr("rename an appliance"),
                        (teaching, args) -> teaching.rename(args.get(0), args.get(1))),
                step("remove <name>", tr("remove an appliance"), (teaching, args) -> teaching.remove(args.get(0))),
                new Subcommand(
                        "cheapest <name> <deadline>",
                        tr("find the cheapest start for a run that must be over by then"),
                        (bridge, args) ->
                                StartPlan.of(bridge, args.get(0), args.get(1)).outcome()),
                new Subcommand(
                        "import-history [<source>] [<column>]",
                        tr("read past readings from a persistence service or a file"),
                        (bridge, args) -> new DataFiles(bridge).importHistory(optional(args, 0), optional(args, 1))),
                new Subcommand(
                        "import-status",
                        tr("show how far the history has been read"),
                        (bridge, args) -> new DataFiles(bridge).importStatus()),
                new Subcommand(
                        "import-cancel",
                        tr("stop reading the history"),
                        (bridge, args) -> new DataFiles(bridge).cancelImport()),
                new Subcommand("backup", tr("write a backup"), (bridge, args) -> new DataFiles(bridge).backUp()),
                new Subcommand(
                        "restore <file>",
                        tr("replace appliances, counters and bill with a backup's"),
                        (bridge, args) -> new DataFiles(bridge).restore(args.get(0))),
                new Subcommand(
                        "export-model <name>",
                        tr("write a model for another home"),
                        (bridge, args) -> new DataFiles(bridge).exportModel(args.get(0))),
                new Subcommand(
                        "import-model <file> [<newName>]",
                        tr("add a model from another home"),
                        (bridge, args) -> new DataFiles(bridge).importModel(args.get(0), optional(args, 1))),
                new Subcommand(
                        "report",
                        tr("write what a bug report needs"),
                        (bridge, args) -> new DataFiles(bridge).bugReport()),
                step("undo", tr("take back the last change"), (teaching, args) -> teaching.undo()));
    }

    String name() {
        return syntax.split(" ")[0];
    }

    boolean accepts(List<String> arguments) {
        long required = parameters().stream()
                .filter(parameter -> !parameter.startsWith("["))
                .count();
        return arguments.size() >= required && arguments.size() <= parameters().size();
    }

    Outcome run(HouseholdBridge bridge, List<String> arguments) {
        return body.apply(bridge, arguments);
    }

    /** What the argument at this index can be completed to. */
    List<String> choices(int index, List<HouseholdBridge> bridges) {
        return switch (index < parameters().size() ? parameters().get(index) : "") {
            case "<kind>", "[<kind>]" -> List.copyOf(Starters.kinds());
            case "<find>" ->
                bridges.stream()
                        .flatMap(bridge -> bridge.household().stream())
                        .flatMap(household -> household.teaching().findings().stream())
                        .map(Finding::id)
                        .toList();
            case "<name>", "<actual>" ->
                bridges.stream()
                        .flatMap(bridge -> library(bridge).appliances().stream())
                        .map(Appliance::id)
                        .toList();
            default -> List.of();
        };
    }

    private List<String> parameters() {
        return Stream.of(syntax.split(" ")).skip(1).toList();
    }

    private static Subcommand step(String syntax, String description, Call call) {
        return new Subcommand(
                syntax, description, (bridge, args) -> bridge.teach(teaching -> call.apply(teaching, args)));
    }

    private static Library library(HouseholdBridge bridge) {
        return bridge.household().map(Household::library).orElse(Library.EMPTY);
    }

    private static String optional(List<String> arguments, int index) {
        return index < arguments.size() ? arguments.get(index) : "";
    }

    private static int volts(String text) {
        if (!text.matches("\\d{3}")) {
            throw new IllegalArgumentException(tr("'{0}' is not a supply voltage such as 230 or 120.", text));
        }
        return Integer.parseInt(text);
    }
}
