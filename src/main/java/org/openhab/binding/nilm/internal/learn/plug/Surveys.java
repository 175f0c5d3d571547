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
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.engine.signal.Phases;
import org.openhab.binding.nilm.internal.learn.Survey;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Wiring;

/** A recording of the mains as each appliance will be sought in it: in the sum, or in the one term that it lives on. */
@NonNullByDefault
final class Surveys {
    private final Trace mains;
    private final Survey whole;
    private final Map<Integer, Survey> terms = new HashMap<>();

    Surveys(Trace mains) {
        this.mains = mains;
        whole = new Survey(mains);
    }

    Trace mains() {
        return mains;
    }

    Survey whole() {
        return whole;
    }

    Survey of(@Nullable Wiring wiring) {
        int term = wiring == null ? -1 : wiring.termAmong(mains.terms().length);
        return term < 0 ? whole : terms.computeIfAbsent(term, this::survey);
    }

    private Survey survey(int term) {
        Phases phases = new Phases(mains.terms().length);
        double[] watts = new double[mains.size()];
        for (int i = 0; i < watts.length; i++) {
            phases.accept(mains.reading(i));
            watts[i] = phases.own(term);
        }
        return new Survey(new Trace(mains.times(), watts));
    }
}
