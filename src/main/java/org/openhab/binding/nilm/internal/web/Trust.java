/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import static org.openhab.binding.nilm.internal.text.Texts.plural;
import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.bill.Account;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.learn.runs.Likeness;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Origin;

/** How far an appliance's figures can be trusted, judged by how its model did when it was tried, with the reasons in words. */
@NonNullByDefault
record Trust(Level level, List<String> reasons) {

    /** From least to most. */
    enum Level {
        ROUGH,
        FAIR,
        GOOD,
        MEASURED
    }

    /** The F1 scores from which a model is good, and fair. */
    private static final double GOOD_SCORE = 0.8;

    private static final double FAIR_SCORE = 0.5;
    /** So many corrections are a reason for doubt. */
    private static final int MANY_CORRECTIONS = 3;

    static Trust of(Account account, Household household) {
        Appliance model = account.model();
        if (model == null || account.measured() != null) {
            return new Trust(
                    Level.MEASURED,
                    List.of(tr("It has a meter of its own.")
                            + (model == null ? "" : " " + tr("The estimate counts only while that meter is silent."))));
        }
        List<String> reasons = new ArrayList<>(List.of(tr("Its figures are estimated from the mains."), basis(model)));
        Optional<Finding> finding = household.teaching().findings().stream()
                .filter(find -> find.id().equals(model.id()))
                .findFirst();
        Level level = measured(model, finding.map(Finding::grounds).orElse(null), reasons);
        if (level != Level.GOOD) {
            reasons.add(tr("Teaching it a run makes it better."));
        }
        List<String> doubts = new ArrayList<>();
        Likeness.warnings(model, household.library()).forEach(warning -> doubts.add(warning + "."));
        finding.filter(find -> find.state() == Finding.State.ADDED)
                .ifPresent(find -> doubts.add(tr("It was discovered, and nobody has confirmed what it is.")));
        int corrections = household.teaching().corrections(model.id());
        if (corrections > 0) {
            (corrections < MANY_CORRECTIONS ? reasons : doubts)
                    .add(tr("You have corrected {0} of its runs.", corrections));
        }
        reasons.addAll(doubts);
        household.teaching().plugs().stream()
                .filter(plug -> plug.applianceId().equals(model.id()))
                .forEach(plug -> reasons.add(plug.description()));
        return new Trust(
                doubts.isEmpty() ? level : level == Level.GOOD ? Level.FAIR : Level.ROUGH,
                reasons.stream()
                        .map(reason -> Labels.within(reason, household.library().appliances()))
                        .toList());
    }

    /** Adds what was measured to the reasons. A model that nothing has measured is never good. */
    private static Level measured(Appliance model, Finding.@Nullable Grounds grounds, List<String> reasons) {
        Double score = model.origin() == Origin.PLUG ? model.imprint().accuracy() : null;
        if (score != null) {
            reasons.add(tr("Tried against its plug, it scored {0} out of 100.", Math.round(100 * score)));
        } else if (grounds != null && grounds.agreement() > 0) {
            score = grounds.agreement();
            reasons.add(
                    tr("Tried on the runs that it was found in, it scored {0} out of 100.", Math.round(100 * score)));
        } else {
            return model.runs() == 0 ? Level.ROUGH : Level.FAIR;
        }
        return score >= GOOD_SCORE ? Level.GOOD : score >= FAIR_SCORE ? Level.FAIR : Level.ROUGH;
    }

    private static String basis(Appliance model) {

        if (model.runs() > 0) {
            return model.origin() == Origin.PLUG
                    ? plural(
                            model.runs(),
                            "It was learnt from one run on a plug.",
                            "It was learnt from {0} runs on a plug.")
                    : plural(
                            model.runs(),
                            "It was learnt from one run in the mains.",
                            "It was learnt from {0} runs in the mains.");
        }
        return model.origin() == Origin.TYPED
                ? tr("Only its power is known, as it was typed in.")
                : tr("It is a ready-made model of its kind, not of your own appliance.");
    }
}
