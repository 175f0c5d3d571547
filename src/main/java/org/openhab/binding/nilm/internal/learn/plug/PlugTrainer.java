/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.plug;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.learn.Criterion;
import org.openhab.binding.nilm.internal.learn.Describe;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.fir.FirFit;
import org.openhab.binding.nilm.internal.learn.fir.FirIdentifier;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;

/** Learns a library from plug readings, and from the mains of the same time if there is one. */
@NonNullByDefault
public final class PlugTrainer {
    /**
     * What became of one appliance.
     *
     * @param appliance null if nothing could be learnt
     * @param summary what was learnt and how well it did, or why nothing was
     */
    public record Report(String name, @Nullable Appliance appliance, String summary) {}

    /** The models, and a report for each plug in the order given. */
    public record Result(Library library, List<Report> reports) {}

    private PlugTrainer() {}

    /**
     * Tries each model on the mains before it hands it over.
     *
     * @param mains may be empty; the models then assume that the meter shows what the plugs do, and are not tried
     */
    public static Result train(Trace mains, Map<String, Trace> plugs, Criterion criterion) {
        return train(mains, plugs, Kind::of, Origin.PLUG, criterion);
    }

    /** Without the paper's model. Powers that no plug measured are no truth, so their models are not tried either. */
    public static Result train(Trace mains, Map<String, Trace> powers, Origin origin) {
        return train(mains, powers, Kind::of, origin, null);
    }

    /**
     * @param kinds gives each name's kind
     * @param criterion for the paper's model; null to leave that out
     */
    public static Result train(
            Trace mains,
            Map<String, Trace> plugs,
            Function<String, Kind> kinds,
            Origin origin,
            @Nullable Criterion criterion) {
        boolean tries = origin == Origin.PLUG && mains.size() > 0;
        Survey survey = new Survey(mains);
        Library library = Library.EMPTY;
        Map<String, Report> reports = new LinkedHashMap<>();
        Map<String, Plug> learnt = new LinkedHashMap<>();
        Map<String, List<Appliance>> candidates = new LinkedHashMap<>();
        for (Map.Entry<String, Trace> given : plugs.entrySet()) {
            String name = given.getKey();
            try {
                Plug plug = new Plug(name, kinds.apply(name), given.getValue(), mains, survey);
                String id = library.freeId(name);
                List<Appliance> models = plug.models(origin, tries).stream()
                        .map(model -> model.withId(id))
                        .toList();
                library = library.with(models.get(0));
                learnt.put(name, plug);
                candidates.put(name, models);
                reports.put(name, new Report(name, models.get(0), ""));
            } catch (LearningException | IllegalArgumentException e) {
                reports.put(name, new Report(name, null, String.valueOf(e.getMessage())));
            }
        }
        List<Double> background = survey.background();
        Map<String, Trace> truths = new HashMap<>();
        learnt.forEach((name, plug) -> truths.put(name, plug.power()));
        Map<String, Rehearsal.Tried> tried = tries ? Rehearsal.choose(mains, background, truths, candidates) : Map.of();
        for (Map.Entry<String, Plug> plug : learnt.entrySet()) {
            String name = plug.getKey();
            Optional<Rehearsal.Tried> trial = Optional.ofNullable(tried.get(name));
            Optional<FirFit> fir = criterion == null
                    ? Optional.empty()
                    : FirIdentifier.identify(plug.getValue().power(), criterion);
            Appliance model = trial.map(Rehearsal.Tried::model)
                    .orElse(library.find(name).orElseThrow())
                    .withDynamics(fir.map(FirFit::dynamics).orElse(null));
            library = library.with(model);
            String summary = Describe.model(model)
                    + (model.origin() == origin
                            ? "; "
                            : ", as the starter has it, which did better than the plug's own model; ")
                    + plug.getValue().remarks()
                    + fir.map(fit -> "; " + fit.summary()).orElse("")
                    + trial.filter(one -> model.imprint().accuracy() != null)
                            .map(one -> ". "
                                    + Describe.trial(
                                            one.score().f1(), one.score().kwh(), one.harmful()))
                            .orElse("");
            reports.put(name, new Report(name, model, summary));
        }
        return new Result(new Library(library.appliances(), background), List.copyOf(reports.values()));
    }
}
