// What the Topology menu does to the selected dataset.
#pragma once

class QObject;

class vtkSMViewProxy;

namespace isotopo
{

/// Whether the dataset has a field, or may have one once it is read.
bool canAnalyze();

/// Whether it has several steps too.
bool canTrack();

void explore();

/// Adds one of the filters and applies it.
void applyFilter(const char* name);

/// After the first Apply of a decimation, shows a cut through its volume.
void cutDecimatedMeshes(QObject* owner);

/// Null if there is none.
vtkSMViewProxy* activeView();

}
