/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.engine.Estimate;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Library;

class ReportedEstimatesTest {
    @Test
    void reportsSettleWhenAnApplianceRuns() {
        Reports reports = new Reports();
        reports.add(0, Reports.State.OFF);
        reports.add(1030, Reports.State.ON);
        List<Estimate> settled = new ArrayList<>();
        ReportedEstimates filter = new ReportedEstimates(
                new Library(List.of(Appliance.simple("heater", 2000))),
                (id, time) -> reports.at(time, 0),
                settled::add);

        filter.accept(new Estimate(100, 2200, new double[] {2000}, new double[] {1}, 200));
        filter.accept(new Estimate(990, 200, new double[] {0}, new double[] {0}, 200));
        filter.accept(new Estimate(1040, 1900, new double[] {0}, new double[] {0}, 1900));

        assertEquals(
                List.of(0.0, 0.0, 1700.0),
                settled.stream().map(estimate -> estimate.watts()[0]).toList());
        assertEquals(
                List.of(2200.0, 200.0, 200.0),
                settled.stream().map(Estimate::other).toList());
        assertEquals(1, settled.get(2).probability()[0]);
    }
}
