/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.engine.Run;
import org.openhab.binding.nilm.internal.engine.RunCutter;
import org.openhab.binding.nilm.internal.learn.LearningException;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.learn.drift.Drift;
import org.openhab.binding.nilm.internal.learn.lesson.LessonTrainer;
import org.openhab.binding.nilm.internal.learn.plug.PlugTrainer;
import org.openhab.binding.nilm.internal.learn.score.ScoreRule;
import org.openhab.binding.nilm.internal.learn.starter.Starters;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.Origin;
import org.openhab.binding.nilm.internal.model.RunRule;

/** Where a case's models come from. */
@NonNullByDefault
public enum Source {
    PLUGS,
    /** Plugs, without the trial on the training mains. */
    UNTRIED,
    THREE_LESSONS,
    ONE_LESSON,
    STARTERS,
    /** The same after living through the training days, without their plugs. */
    LIVED_PLUGS,
    LIVED_LESSON,
    LIVED_STARTERS;

    /** Seconds by which a person marks a run too early and too late. */
    private static final double MARGIN = 60;

    public Library learn(Metered train) {
        return switch (this) {
            case PLUGS -> fromPlugs(train, Origin.PLUG);
            case UNTRIED -> fromPlugs(train, Origin.TAUGHT);
            case THREE_LESSONS -> fromLessons(train, 3);
            case ONE_LESSON -> fromLessons(train, 1);
            case STARTERS -> fromStarters(train);
            case LIVED_PLUGS -> lived(PLUGS.learn(train), train.mains());
            case LIVED_LESSON -> lived(ONE_LESSON.learn(train), train.mains());
            case LIVED_STARTERS -> lived(STARTERS.learn(train), train.mains());
        };
    }

    static Library lived(Library library, Trace mains) {
        Library adapted = library;
        double end = mains.times()[mains.size() - 1];
        for (double now = mains.times()[0]; now < end - 86_400 || now == mains.times()[0]; ) {
            now = Math.min(end + 1, now + Drift.period(adapted));
            adapted = Drift.adapt(adapted, mains.between(now - Drift.SPAN, now));
        }
        return adapted;
    }

    private static Library fromPlugs(Metered train, Origin origin) {
        Map<String, Trace> plugs = new LinkedHashMap<>();
        train.plugs().keySet().forEach(name -> plugs.put(name, train.plug(name)));
        return PlugTrainer.train(train.mains(), plugs, origin).library();
    }

    private static Library fromLessons(Metered train, int count) {
        Library library = Library.EMPTY;
        for (String name : train.plugs().keySet()) {
            Trace plug = train.plug(name);
            RunRule rule = ScoreRule.forName(name).runs();
            RunRule marked = new RunRule(rule.onWatts(), rule.shortestRun(), Math.max(rule.longestPause(), 2 * MARGIN));
            List<Run> runs = RunCutter.runsOf(plug.times(), plug.watts(), marked).stream()
                    .filter(run -> run.start() > plug.times()[0] && run.end() < plug.times()[plug.size() - 1])
                    .toList();
            for (int i = 0; i < Math.min(count, runs.size()); i++) {
                Run run = runs.get(i * Math.max(1, runs.size() / count));
                double lastOn = plug.times()[plug.indexAt(run.end()) - 1];
                try {
                    library = LessonTrainer.teach(library, name, train.mains(), run.start() - MARGIN, lastOn + MARGIN)
                            .library();
                } catch (LearningException refused) {
                    // A refusal leaves the appliance with fewer lessons, and shows in its score.
                }
            }
        }
        return library;
    }

    private static Library fromStarters(Metered train) {
        Library library = Library.EMPTY;
        for (String name : train.plugs().keySet()) {
            try {
                library = library.with(Starters.model(name, Double.NaN));
            } catch (LearningException none) {
                // An appliance without a starter scores 0.
            }
        }
        return library;
    }
}
