/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.action;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.core.automation.Visibility;
import org.openhab.core.automation.annotation.ActionInput;
import org.openhab.core.automation.annotation.ActionOutput;
import org.openhab.core.automation.annotation.RuleAction;
import org.openhab.core.thing.binding.ThingActions;
import org.openhab.core.thing.binding.ThingActionsScope;
import org.openhab.core.thing.binding.ThingHandler;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;

/** The Thing actions of a bridge. Each answers with {@code success} and a {@code message} for the user. */
@NonNullByDefault
@ThingActionsScope(name = NilmBindingConstants.BINDING_ID)
@Component(scope = ServiceScope.PROTOTYPE, service = NilmActions.class)
public class NilmActions implements ThingActions {
    private static final String SUCCESS = "success";
    private static final String MESSAGE = "message";
    private static final String BOOLEAN = "java.lang.Boolean";
    private static final String TEXT = "java.lang.String";
    private static final String SUCCESS_LABEL = "@text/output.success.label";
    private static final String MESSAGE_LABEL = "@text/output.message.label";
    private static final String MESSAGE_HINT = "@text/output.message.description";

    private volatile @Nullable HouseholdBridge handler;

    @Override
    public void setThingHandler(ThingHandler thingHandler) {
        handler = thingHandler instanceof HouseholdBridge bridge ? bridge : null;
    }

    @Override
    public @Nullable ThingHandler getThingHandler() {
        return handler;
    }

    @RuleAction(label = "@text/action.start-teaching.label", description = "@text/action.start-teaching.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> startTeaching(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(
                            name = "kind",
                            label = "@text/input.given-kind.label",
                            description = "@text/input.given-kind.description")
                    @Nullable
                    String kind) {
        return teach(teaching -> teaching.start(name, orBlank(kind)), name);
    }

    @RuleAction(label = "@text/action.finish-teaching.label", description = "@text/action.finish-teaching.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> finishTeaching() {
        return teach(Teaching::done);
    }

    @RuleAction(label = "@text/action.cancel-teaching.label", description = "@text/action.cancel-teaching.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> cancelTeaching() {
        return teach(Teaching::cancel);
    }

    @RuleAction(
            label = "@text/action.teach-from-history.label",
            description = "@text/action.teach-from-history.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> teachFromHistory(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(
                            name = "from",
                            label = "@text/input.from.label",
                            description = "@text/input.from.description",
                            required = true)
                    ZonedDateTime from,
            @ActionInput(
                            name = "to",
                            label = "@text/input.to.label",
                            description = "@text/input.to.description",
                            required = true)
                    ZonedDateTime to,
            @ActionInput(
                            name = "kind",
                            label = "@text/input.given-kind.label",
                            description = "@text/input.given-kind.description")
                    @Nullable
                    String kind) {
        if (isMissing(from, to)) {
            // Before 5.2, openHAB drops a time that it cannot read, such as one with a zone.
            return answer(Outcome.refused(
                    tr("Give both times in local time and without a zone, such as 2026-03-25T18:05:30.")));
        }
        return teach(teaching -> teaching.teach(name, orBlank(kind), from.toEpochSecond(), to.toEpochSecond()), name);
    }

    @RuleAction(label = "@text/action.add-starter.label", description = "@text/action.add-starter.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> addStarter(
            @ActionInput(
                            name = "kind",
                            label = "@text/input.kind.label",
                            description = "@text/input.kind.description",
                            required = true)
                    String kind,
            @ActionInput(
                            name = "volts",
                            label = "@text/input.volts.label",
                            description = "@text/input.volts.description")
                    @Nullable
                    Number volts) {
        return teach(
                teaching -> volts == null ? teaching.addStarter(kind) : teaching.addStarter(kind, volts.doubleValue()),
                kind);
    }

    @RuleAction(label = "@text/action.discover.label", description = "@text/action.discover.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> discover() {
        return teach(Teaching::discover);
    }

    @RuleAction(label = "@text/action.list-finds.label", description = "@text/action.list-finds.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> listFinds() {
        return teach(Listings::finds);
    }

    @RuleAction(label = "@text/action.accept-find.label", description = "@text/action.accept-find.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> acceptFind(
            @ActionInput(
                            name = "id",
                            label = "@text/input.find.label",
                            description = "@text/input.find.description",
                            required = true)
                    String id,
            @ActionInput(
                            name = "name",
                            label = "@text/input.find-name.label",
                            description = "@text/input.find-name.description")
                    @Nullable
                    String name) {
        return teach(teaching -> teaching.accept(id, orBlank(name)), id);
    }

    @RuleAction(label = "@text/action.reject-find.label", description = "@text/action.reject-find.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> rejectFind(
            @ActionInput(
                            name = "id",
                            label = "@text/input.find.label",
                            description = "@text/input.find.description",
                            required = true)
                    String id) {
        return teach(teaching -> teaching.reject(id), id);
    }

    @RuleAction(
            label = "@text/action.list-suggestions.label",
            description = "@text/action.list-suggestions.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> listSuggestions() {
        return teach(Listings::suggestions);
    }

    @RuleAction(label = "@text/action.name-suggestion.label", description = "@text/action.name-suggestion.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> nameSuggestion(
            @ActionInput(
                            name = "id",
                            label = "@text/input.id.label",
                            description = "@text/input.id.description",
                            required = true)
                    String id,
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name) {
        return teach(teaching -> teaching.nameSuggestion(id, name), id, name);
    }

    @RuleAction(label = "@text/action.borrow-plug.label", description = "@text/action.borrow-plug.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> borrowPlug(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(
                            name = "item",
                            label = "@text/input.item.label",
                            description = "@text/input.item.description",
                            required = true)
                    String item,
            @ActionInput(
                            name = "kind",
                            label = "@text/input.given-kind.label",
                            description = "@text/input.given-kind.description")
                    @Nullable
                    String kind) {
        return run(bridge -> bridge.borrowPlug(name, item, orBlank(kind)), name, item);
    }

    @RuleAction(label = "@text/action.return-plug.label", description = "@text/action.return-plug.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> returnPlug(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name) {
        return teach(teaching -> teaching.returnPlug(name), name);
    }

    @RuleAction(label = "@text/action.list-plugs.label", description = "@text/action.list-plugs.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> listPlugs() {
        return teach(Listings::plugs);
    }

    @RuleAction(label = "@text/action.reject-run.label", description = "@text/action.reject-run.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> rejectRun(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(name = "time", label = "@text/input.time.label", description = "@text/input.time.description")
                    @Nullable
                    String time) {
        return run(
                bridge -> bridge.teach(teaching -> {
                    double at = Times.optional(time, bridge.now());
                    return teaching.notThis(name, at, at);
                }),
                name);
    }

    @RuleAction(label = "@text/action.reassign-run.label", description = "@text/action.reassign-run.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> reassignRun(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(
                            name = "actual",
                            label = "@text/input.actual.label",
                            description = "@text/input.actual.description",
                            required = true)
                    String actual,
            @ActionInput(name = "time", label = "@text/input.time.label", description = "@text/input.time.description")
                    @Nullable
                    String time) {
        return run(
                bridge -> bridge.teach(teaching -> {
                    double at = Times.optional(time, bridge.now());
                    return teaching.itWas(name, at, at, actual);
                }),
                name,
                actual);
    }

    @RuleAction(
            label = "@text/action.rename-appliance.label",
            description = "@text/action.rename-appliance.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> renameAppliance(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(
                            name = "newName",
                            label = "@text/input.new-name.label",
                            description = "@text/input.new-name.description",
                            required = true)
                    String newName) {
        return teach(teaching -> teaching.rename(name, newName), name, newName);
    }

    @RuleAction(
            label = "@text/action.remove-appliance.label",
            description = "@text/action.remove-appliance.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> removeAppliance(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name) {
        return teach(teaching -> teaching.remove(name), name);
    }

    @RuleAction(label = "@text/action.import-history.label", description = "@text/action.import-history.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> importHistory(
            @ActionInput(
                            name = "source",
                            label = "@text/input.source.label",
                            description = "@text/input.source.description")
                    @Nullable
                    String source) {
        return run(bridge -> new DataFiles(bridge).importHistory(Objects.toString(source, ""), ""));
    }

    @RuleAction(label = "@text/action.cancel-import.label", description = "@text/action.cancel-import.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> cancelImport() {
        return run(bridge -> new DataFiles(bridge).cancelImport());
    }

    @RuleAction(label = "@text/action.back-up.label", description = "@text/action.back-up.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> backUp() {
        return run(bridge -> new DataFiles(bridge).backUp());
    }

    @RuleAction(label = "@text/action.restore.label", description = "@text/action.restore.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> restore(
            @ActionInput(
                            name = "file",
                            label = "@text/input.file.label",
                            description = "@text/input.file.description",
                            required = true)
                    String file) {
        return run(bridge -> new DataFiles(bridge).restore(file), file);
    }

    @RuleAction(label = "@text/action.export-model.label", description = "@text/action.export-model.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> exportModel(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name) {
        return run(bridge -> new DataFiles(bridge).exportModel(name), name);
    }

    @RuleAction(label = "@text/action.import-model.label", description = "@text/action.import-model.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> importModel(
            @ActionInput(
                            name = "file",
                            label = "@text/input.file.label",
                            description = "@text/input.file.description",
                            required = true)
                    String file,
            @ActionInput(
                            name = "name",
                            label = "@text/input.own-name.label",
                            description = "@text/input.own-name.description")
                    @Nullable
                    String name) {
        return run(bridge -> new DataFiles(bridge).importModel(file, orBlank(name)), file);
    }

    @RuleAction(label = "@text/action.cheapest-start.label", description = "@text/action.cheapest-start.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    @ActionOutput(name = "start", type = TEXT, label = "@text/output.start.label")
    @ActionOutput(name = "cost", type = "java.lang.Double", label = "@text/output.cost.label")
    public Map<String, Object> cheapestStart(
            @ActionInput(
                            name = "name",
                            label = "@text/input.name.label",
                            description = "@text/input.name.description",
                            required = true)
                    String name,
            @ActionInput(
                            name = "deadline",
                            label = "@text/input.deadline.label",
                            description = "@text/input.deadline.description",
                            required = true)
                    String deadline) {
        Map<String, Object> result = new HashMap<>();
        result.putAll(run(
                bridge -> {
                    StartPlan plan = StartPlan.of(bridge, name, deadline);
                    result.putAll(plan.figures());
                    return plan.outcome();
                },
                name,
                deadline));
        return result;
    }

    @RuleAction(label = "@text/action.undo.label", description = "@text/action.undo.description")
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> undo() {
        return teach(Teaching::undo);
    }

    // A rule made in the UI knows an action by its parameter types, so these shorter forms must stay.

    @RuleAction(label = "@text/action.start-teaching.label", visibility = Visibility.HIDDEN)
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> startTeaching(@ActionInput(name = "name", required = true) String name) {
        return startTeaching(name, null);
    }

    @RuleAction(label = "@text/action.teach-from-history.label", visibility = Visibility.HIDDEN)
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> teachFromHistory(
            @ActionInput(name = "name", required = true) String name,
            @ActionInput(name = "from", required = true) ZonedDateTime from,
            @ActionInput(name = "to", required = true) ZonedDateTime to) {
        return teachFromHistory(name, from, to, null);
    }

    @RuleAction(label = "@text/action.add-starter.label", visibility = Visibility.HIDDEN)
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> addStarter(
            @ActionInput(name = "kind", required = true) String kind,
            @ActionInput(name = "volts") @Nullable Integer volts) {
        return addStarter(kind, (Number) volts);
    }

    @RuleAction(label = "@text/action.borrow-plug.label", visibility = Visibility.HIDDEN)
    @ActionOutput(name = SUCCESS, type = BOOLEAN, label = SUCCESS_LABEL)
    @ActionOutput(name = MESSAGE, type = TEXT, label = MESSAGE_LABEL, description = MESSAGE_HINT)
    public Map<String, Object> borrowPlug(
            @ActionInput(name = "name", required = true) String name,
            @ActionInput(name = "item", required = true) String item) {
        return borrowPlug(name, item, null);
    }

    // The Rules DSL finds actions through these static twins.

    public static Map<String, Object> startTeaching(ThingActions actions, String name, @Nullable String kind) {
        return ((NilmActions) actions).startTeaching(name, kind);
    }

    public static Map<String, Object> startTeaching(ThingActions actions, String name) {
        return ((NilmActions) actions).startTeaching(name);
    }

    public static Map<String, Object> finishTeaching(ThingActions actions) {
        return ((NilmActions) actions).finishTeaching();
    }

    public static Map<String, Object> cancelTeaching(ThingActions actions) {
        return ((NilmActions) actions).cancelTeaching();
    }

    public static Map<String, Object> teachFromHistory(
            ThingActions actions, String name, ZonedDateTime from, ZonedDateTime to, @Nullable String kind) {
        return ((NilmActions) actions).teachFromHistory(name, from, to, kind);
    }

    public static Map<String, Object> teachFromHistory(
            ThingActions actions, String name, ZonedDateTime from, ZonedDateTime to) {
        return ((NilmActions) actions).teachFromHistory(name, from, to);
    }

    public static Map<String, Object> addStarter(ThingActions actions, String kind, @Nullable Number volts) {
        return ((NilmActions) actions).addStarter(kind, volts);
    }

    public static Map<String, Object> addStarter(ThingActions actions, String kind, @Nullable Integer volts) {
        return ((NilmActions) actions).addStarter(kind, volts);
    }

    public static Map<String, Object> discover(ThingActions actions) {
        return ((NilmActions) actions).discover();
    }

    public static Map<String, Object> listFinds(ThingActions actions) {
        return ((NilmActions) actions).listFinds();
    }

    public static Map<String, Object> acceptFind(ThingActions actions, String id, @Nullable String name) {
        return ((NilmActions) actions).acceptFind(id, name);
    }

    public static Map<String, Object> rejectFind(ThingActions actions, String id) {
        return ((NilmActions) actions).rejectFind(id);
    }

    public static Map<String, Object> listSuggestions(ThingActions actions) {
        return ((NilmActions) actions).listSuggestions();
    }

    public static Map<String, Object> nameSuggestion(ThingActions actions, String id, String name) {
        return ((NilmActions) actions).nameSuggestion(id, name);
    }

    public static Map<String, Object> borrowPlug(
            ThingActions actions, String name, String item, @Nullable String kind) {
        return ((NilmActions) actions).borrowPlug(name, item, kind);
    }

    public static Map<String, Object> borrowPlug(ThingActions actions, String name, String item) {
        return ((NilmActions) actions).borrowPlug(name, item);
    }

    public static Map<String, Object> returnPlug(ThingActions actions, String name) {
        return ((NilmActions) actions).returnPlug(name);
    }

    public static Map<String, Object> listPlugs(ThingActions actions) {
        return ((NilmActions) actions).listPlugs();
    }

    public static Map<String, Object> rejectRun(ThingActions actions, String name, @Nullable String time) {
        return ((NilmActions) actions).rejectRun(name, time);
    }

    public static Map<String, Object> reassignRun(
            ThingActions actions, String name, String actual, @Nullable String time) {
        return ((NilmActions) actions).reassignRun(name, actual, time);
    }

    public static Map<String, Object> renameAppliance(ThingActions actions, String name, String newName) {
        return ((NilmActions) actions).renameAppliance(name, newName);
    }

    public static Map<String, Object> removeAppliance(ThingActions actions, String name) {
        return ((NilmActions) actions).removeAppliance(name);
    }

    public static Map<String, Object> backUp(ThingActions actions) {
        return ((NilmActions) actions).backUp();
    }

    public static Map<String, Object> importHistory(ThingActions actions, @Nullable String source) {
        return ((NilmActions) actions).importHistory(source);
    }

    public static Map<String, Object> cancelImport(ThingActions actions) {
        return ((NilmActions) actions).cancelImport();
    }

    public static Map<String, Object> restore(ThingActions actions, String file) {
        return ((NilmActions) actions).restore(file);
    }

    public static Map<String, Object> exportModel(ThingActions actions, String name) {
        return ((NilmActions) actions).exportModel(name);
    }

    public static Map<String, Object> importModel(ThingActions actions, String file, @Nullable String name) {
        return ((NilmActions) actions).importModel(file, name);
    }

    public static Map<String, Object> cheapestStart(ThingActions actions, String name, String deadline) {
        return ((NilmActions) actions).cheapestStart(name, deadline);
    }

    public static Map<String, Object> undo(ThingActions actions) {
        return ((NilmActions) actions).undo();
    }

    private Map<String, Object> teach(Outcome.Call call, Object... required) {
        return run(bridge -> bridge.teach(call), required);
    }

    private Map<String, Object> run(Function<HouseholdBridge, Outcome> action, Object... required) {
        HouseholdBridge bridge = handler;
        if (isMissing(required)) {
            return answer(Outcome.refused(tr("A required input of the action is missing.")));
        }
        return answer(bridge == null ? Outcome.refused(tr("The bridge is not running.")) : action.apply(bridge));
    }

    /** A script can leave out an input whatever its annotation says. */
    private static boolean isMissing(Object... inputs) {
        return Arrays.asList(inputs).contains(null);
    }

    private static String orBlank(@Nullable String input) {
        return input == null ? "" : input;
    }

    private static Map<String, Object> answer(Outcome outcome) {
        return Map.of(SUCCESS, outcome.success(), MESSAGE, outcome.message());
    }
}
