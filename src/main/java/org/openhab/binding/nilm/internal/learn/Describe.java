/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn;

import static org.openhab.binding.nilm.internal.text.Texts.plural;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Example;
import org.openhab.binding.nilm.internal.model.Span;
import org.openhab.binding.nilm.internal.model.Stage;
import org.openhab.binding.nilm.internal.text.Texts;

/** Models in a household's words. */
@NonNullByDefault
public final class Describe {
    private Describe() {}

    /** Such as "2.1 kW for about 3 min, from 6 runs". */
    public static String model(Appliance appliance) {
        List<Stage> run = appliance.typicalStages();
        String power = power(run.stream().mapToDouble(Stage::watts).max().orElseThrow());
        String length = duration(appliance.typicalRun());
        String text;
        if (appliance.cycles() && !isRestAssumed(appliance)) {
            text = tr(
                    "{0} for about {1}, then {2} of rest",
                    power, length, duration(appliance.stages().get(0).seconds()));
        } else if (!appliance.cycles() && run.size() > 1) {
            text = tr(
                    "up to {0} for about {1} in {2} stages",
                    power, length, run.stream().distinct().count());
        } else {
            text = tr("{0} for about {1}", power, length);
        }
        return appliance.runs() == 0 ? text : text + ", " + plural(appliance.runs(), "from {0} run", "from {0} runs");
    }

    /** Whether a rhythm was learnt from runs alone, with no rest between two of them seen yet. */
    public static boolean isRestAssumed(Appliance appliance) {
        return appliance.cycles()
                && appliance.runs() > 0
                && appliance.stages().get(0).spread() == KindPrior.ASSUMED_SPREAD;
    }

    /** How a model did on the mains that it was learnt from, given the scores f1 and kwh. */
    public static String trial(double timeRight, double energyRight, boolean harmful) {
        String scores = tr(
                "Tried on these days, it had {0}% of the running time right and {1}% of the daily energy.",
                Math.round(100 * timeRight), Math.round(100 * energyRight));
        return harmful
                ? scores + " "
                        + tr(
                                "That is no better than having no model: this meter hardly shows the appliance, so do not rely on it.")
                : scores;
    }

    public static String power(double watts) {
        return watts < 1000 ? Math.round(watts) + " W" : Texts.number(watts / 1000, 1) + " kW";
    }

    public static String duration(double seconds) {
        if (seconds < 90) {
            return Math.round(seconds) + " s";
        }
        long minutes = Math.round(seconds / 60);
        if (minutes >= 48 * 60) {
            return tr("{0} days", Math.round(seconds / 86_400));
        }
        if (minutes < 120) {
            return minutes + " min";
        }
        return minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min");
    }

    public static String visibility(List<Example> examples) {
        List<Span> spans =
                examples.stream().flatMap(example -> example.spans().stream()).toList();
        long seen = spans.stream().filter(span -> span.step() != 0).count();
        return tr("{0} of its {1} switches make a clear step", seen, spans.size());
    }
}
