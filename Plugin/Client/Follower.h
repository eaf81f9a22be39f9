#pragma once

class QObject;

namespace isotopo
{

/// After filters have run or displays have changed, keeps each pick on its features, and marks it
/// in all views.
void followPipeline(QObject* owner);

}
