/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.teach;

import static org.openhab.binding.nilm.internal.text.Texts.mark;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.energy.Correction;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Catalogue;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Change;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Loan;
import org.openhab.binding.nilm.internal.home.teach.catalogue.Notes;
import org.openhab.binding.nilm.internal.home.teach.catalogue.OpenLesson;
import org.openhab.binding.nilm.internal.home.teach.correct.Corrections;
import org.openhab.binding.nilm.internal.home.teach.find.Circumstances;
import org.openhab.binding.nilm.internal.home.teach.find.Finds;
import org.openhab.binding.nilm.internal.home.teach.lesson.Lessons;
import org.openhab.binding.nilm.internal.home.teach.plug.PlugLoans;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.discover.Discoverer;
import org.openhab.binding.nilm.internal.learn.discover.HomeFacts;
import org.openhab.binding.nilm.internal.learn.discover.Suggestion;
import org.openhab.binding.nilm.internal.learn.drift.Drift;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/**
 * The ways in which a household gets and changes its models. Each change takes effect and is saved at once, and
 * answers in words for the user. Thread-safe; a call may take some seconds.
 */
@NonNullByDefault
public final class Teaching {

    /** How many days of the mains are kept, to teach from, to correct and to split again. */
    public static final int DAYS_REMEMBERED = 14;

    private static final double DAY = 86_400;

    private static final int LEAST_VOLTS = 90;
    private static final int MOST_VOLTS = 280;

    private final Catalogue catalogue;
    private final RecentMains recent;
    private final TeachingHost house;
    private final PlugLoans loans;
    private final Editor editor;
    private final Lessons lessons;
    private final Corrections corrections;
    private final Finds finds;
    private final boolean discovers;

    /** @param fresh whether the household has no past */
    public Teaching(Catalogue catalogue, RecentMains recent, TeachingHost house, Discovery discovery, boolean fresh) {
        this.catalogue = catalogue;
        this.recent = recent;
        this.house = house;
        loans = new PlugLoans(catalogue, recent);
        editor = new Editor(catalogue, recent, loans, house);
        lessons = new Lessons(editor, catalogue, recent, house);
        corrections = new Corrections(editor, catalogue, lessons, recent, house);
        finds = new Finds(editor, catalogue, recent, house);
        discovers = discovery == Discovery.AUTO ? catalogue.discoversUnasked(fresh) : discovery == Discovery.ON;
    }

    /** Begins a lesson, which {@link #done} ends. It outlasts a refusal, a second start and a restart. */
    public String start(String name) throws TeachingException {
        return start(name, "");
    }

    /** @param kind such as {@code dishwasher}; blank to go by the name */
    public String start(String name, String kind) throws TeachingException {
        return lessons.start(name, kind);
    }

    /** Learns the run since {@link #start}. Waits up to 30 seconds for the meter to show its end. */
    public String done() throws TeachingException {
        return lessons.finish();
    }

    public String cancel() throws TeachingException {
        return lessons.cancel();
    }

    public Optional<LessonStart> lesson() {
        return lessons.inProgress().map(open -> new LessonStart(open.name(), open.since()));
    }

    /** Learns one run that lies between two times in Unix seconds. A known name refines its model. */
    public String teach(String name, double from, double to) throws TeachingException {
        return teach(name, "", from, to);
    }

    public String teach(String name, String kind, double from, double to) throws TeachingException {
        return lessons.teach(name, kind, from, to);
    }

    /** Takes an appliance's run between two times from it, and has it learn from that. NaN means its latest run. */
    public String notThis(String nameOrId, double from, double to) throws TeachingException {
        return corrections.correct(nameOrId, from, to, null);
    }

    /** As {@link #notThis}, and gives the run to another appliance, which may be new. */
    public String itWas(String nameOrId, double from, double to, String actualName) throws TeachingException {
        return corrections.correct(nameOrId, from, to, actualName);
    }

    /** As {@link #teach}, but a model from a plug knows better than one run can, so it only gets the run. */
    public String show(String name, double from, double to) throws TeachingException {
        boolean fromPlug = editor.library()
                .find(name)
                .filter(model -> model.origin() == Origin.PLUG)
                .isPresent();
        return fromPlug ? corrections.give(name, from, to) : teach(name, from, to);
    }

    /** The appliance of a lesson that is done, and can be {@link #done} again if it was only pausing. */
    public Optional<String> lessonThatMayGoOn() {
        return lessons.mayGoOn().map(OpenLesson::name);
    }

    /** Vouches for an appliance's run between two times, so that no later model takes it away. */
    public String confirm(String nameOrId, double from, double to) throws TeachingException {
        return corrections.confirm(nameOrId, from, to);
    }

    /** Replaces the corrections with no undo: to move them with their minutes, or to bring back some kept elsewhere. */
    public void editCorrections(UnaryOperator<List<Correction>> move) {
        editor.maintain(() -> {
            List<Correction> kept = catalogue.notes().corrections;
            List<Correction> moved = List.copyOf(move.apply(kept));
            kept.clear();
            return kept.addAll(moved);
        });
    }

    public List<Correction> corrections() {
        return editor.view().corrections();
    }

    /** How many runs were taken from an appliance. */
    public int corrections(String id) {
        return (int) corrections().stream()
                .filter(one -> one.id().equals(id) && !one.confirms())
                .count();
    }

    /** Adds a ready-made model for the voltage that the meter gives, or else for an unknown supply. */
    public String addStarter(String kind) throws TeachingException {
        double volts = house.volts();
        return addStarter(kind, isSupply(volts) ? volts : Double.NaN);
    }

    /** @param volts NaN for an unknown supply */
    public String addStarter(String kind, double volts) throws TeachingException {
        if (!Double.isNaN(volts) && !isSupply(volts)) {
            throw new TeachingException(tr(
                    "The supply must be between {0} and {1} V. Give 120 or 230, or leave it out.",
                    LEAST_VOLTS, MOST_VOLTS));
        }
        return editor.edit(() -> {
            Appliance model = Starters.model(Editor.checked(kind), volts);
            if (editor.library().find(model.name()).isPresent()) {
                throw new TeachingException(tr(
                        "There is already a {0}. Rename that one, or ask for {1}_2.",
                        model.name(), model.kind().id()));
            }
            editor.put(mark("adding {0}"), model.withId(editor.library().freeId(model.name())));
            return tr("Added {0}: {1}. It will adapt to this house.", model.name(), Describe.model(model));
        });
    }

    /** Adds a model from another home under this name. */
    public String adopt(Appliance shared, String name) throws TeachingException {
        return editor.edit(() -> {
            String id = editor.library().freeId(Editor.checked(name));
            editor.requireFree(name, id);
            Appliance model = shared.withName(name).withId(id);
            editor.put(mark("adding {0}"), model);
            return tr("Added {0}: {1}. It will adapt to this house.", model.name(), Describe.model(model));
        });
    }

    /** The patterns that recur in the last week's unexplained rest. */
    public List<Suggestion> suggestions() {
        return finds.suggestions();
    }

    public String nameSuggestion(String id, String name) throws TeachingException {
        return finds.nameSuggestion(id, name);
    }

    /** Looks for appliances in the mains that is kept. Those that are sure join the library, and the others are suggested. */
    public String discover() throws TeachingException {
        return finds.discover();
    }

    /** The same for a stretch of older readings, of {@link Discoverer#SPAN} at the most. Returns a line for each new find. */
    public List<String> discover(Trace mains) throws TeachingException {
        return finds.discover(mains);
    }

    /** Takes the kinds that the household says it has and lacks, in place of what it said before. */
    public String tell(Set<Kind> have, Set<Kind> lacks) throws TeachingException {
        return finds.tell(have, lacks);
    }

    /** What it has said, there or in the bridge's parameters; empty if nothing. */
    public Optional<HomeFacts> told() {
        return finds.told();
    }

    public Circumstances circumstances() {
        return finds.circumstances();
    }

    public List<Finding> findings() {
        return editor.view().findings();
    }

    /** Vouches for a finding, which adds it if it was only suggested. A blank name keeps the one that it has. */
    public String accept(String id, String name) throws TeachingException {
        return finds.accept(id, name);
    }

    /** Rejects a finding or a suggestion, and whatever is found like it later. */
    public String reject(String id) throws TeachingException {
        return finds.reject(id);
    }

    /** Learns an appliance, new or known, from a smart plug. If the plug was on another, that one is finished first. */
    public String borrowPlug(String name, String source) throws TeachingException {
        return borrowPlug(name, source, "");
    }

    public String borrowPlug(String name, String source, String kind) throws TeachingException {
        return editor.edit(() -> {
            String wanted = Editor.checked(name);
            Kind given =
                    Kind.decide(Editor.kind(kind), editor.library().find(wanted).orElse(null), wanted);
            if (source.isBlank()) {
                throw new TeachingException(tr("Give the power Item of the smart plug."));
            }
            String id = editor.library()
                    .find(wanted)
                    .map(Appliance::id)
                    .orElseGet(() -> editor.library().freeId(wanted));
            StringBuilder answer = new StringBuilder();
            for (Loan loan : List.copyOf(catalogue.loans().values())) {
                if (loan.isActive()
                        && (loan.source().equals(source) || loan.id().equals(id))) {
                    answer.append(loans.finish(loan, house.now())).append('\n');
                }
            }
            catalogue.loans().put(id, Loan.begin(id, wanted, given, source, house.now()));
            return answer + tr("Learning {0} from {1}. Leave the plug there for some days.", wanted, source);
        });
    }

    /** Learns what the plug has shown, and stops following it. */
    public String returnPlug(String nameOrId) throws TeachingException {
        return editor.edit(() -> {
            String id =
                    editor.library().find(nameOrId.strip()).map(Appliance::id).orElse(nameOrId);
            Loan borrowed = catalogue.loans().values().stream()
                    .filter(Loan::isActive)
                    .filter(loan -> loan.id().equals(id) || loan.name().equalsIgnoreCase(nameOrId.strip()))
                    .findFirst()
                    .orElseThrow(() -> new TeachingException(tr("No plug is borrowed for \"{0}\".", nameOrId)));
            return loans.finish(borrowed, house.now());
        });
    }

    public List<PlugReport> plugs() {
        return editor.view().plugs();
    }

    /** Gives an appliance another name. Its id, and so its channels and counter, stay. */
    public String rename(String nameOrId, String newName) throws TeachingException {
        return editor.edit(() -> {
            Appliance model = editor.known(nameOrId);
            String name = Editor.checked(newName);
            editor.requireFree(name, model.id());
            catalogue.remember(tr("renaming {0}", model.name()), model.id());
            catalogue.rename(model.id(), name);
            return tr("{0} is now called {1}.", model.name(), name);
        });
    }

    public String remove(String nameOrId) throws TeachingException {
        return editor.edit(() -> {
            Appliance model = editor.known(nameOrId);
            Notes.Found found = catalogue.notes().finds.get(model.id());
            if (found != null) {
                String answer = finds.reject(mark("removing {0}"), found);
                loans.forget(model.id());
                return answer;
            }
            boolean configured = catalogue.isConfigured(model.id());
            if (configured && !catalogue.isTaught(model.id())) {
                throw new TeachingException(tr(
                        "{0} comes from the bridge's configuration. Remove it from its appliances or its library file.",
                        model.name()));
            }
            catalogue.remember(tr("removing {0}", model.name()), model.id());
            catalogue.forget(model.id());
            loans.forget(model.id());

            return configured
                    ? tr("{0} is again as the bridge's configuration has it.", model.name())
                    : tr("Removed {0}. Undo brings it back.", model.name());
        });
    }

    /** Takes back the last change; up to ten in turn. */
    public String undo() throws TeachingException {
        return undo("");
    }

    /** @param token the {@link #lastChangeToken} that the user saw, or blank. It is refused if there was a change since */
    public String undo(String token) throws TeachingException {
        return editor.edit(() -> {
            Change change =
                    catalogue.lastChange().orElseThrow(() -> new TeachingException(tr("There is nothing to undo.")));
            if (!token.isBlank() && !token.equals(lastChangeToken())) {
                throw new TeachingException(tr(
                        "Nothing was undone, as that is no longer the last change. The last is now {0}.",
                        change.description()));
            }
            boolean fromPlug = isFromPlug(editor.library(), change.id());
            editor.undo(change);
            if (fromPlug && !isFromPlug(catalogue.library(), change.id())) {
                loans.forget(change.id());
            }

            return tr("Undid {0}.", change.description());
        });
    }

    /** What {@link #undo} would take back, such as "teaching Kettle". */
    public Optional<String> lastChange() {
        return editor.view().lastChange().map(Change::description);
    }

    /** Tells the {@link #lastChange} from any other; blank if there is none. */
    public String lastChangeToken() {
        return editor.view()
                .lastChange()
                .map(last -> last.number() + " " + last.description())
                .orElse("");
    }

    /** Whether {@link #remove} has anything to remove: an appliance that is only configured must go from there. */
    public boolean isRemovable(String id) {
        return editor.view().removable().contains(id);
    }

    /** Adapts the models, reviews the borrowed plugs and discovers, when that is due. The household calls this. */
    public void maintain() {
        editor.maintain(() -> {
            double now = house.now();
            List<Loan> due = loans.due(now);
            boolean adapting = Math.abs(now - catalogue.adaptedAt()) >= Drift.period(editor.library());
            if (adapting) {
                catalogue.adaptedAt(now);
                catalogue.adapt(Drift.adapt(editor.library(), recent.mains(now - Drift.SPAN, now)));
            }
            due.forEach(loan -> loans.review(loan, now));
            boolean looked = discovers && finds.lookIfDue();
            return adapting || looked || !due.isEmpty();
        });
    }

    /** Refuses further changes, as another household may take over the files. The household calls this. */
    public void close() {
        editor.close();
    }

    private static boolean isSupply(double volts) {
        return volts >= LEAST_VOLTS && volts <= MOST_VOLTS;
    }

    private static boolean isFromPlug(Library library, String id) {
        return library.byId(id).filter(model -> model.origin() == Origin.PLUG).isPresent();
    }
}
