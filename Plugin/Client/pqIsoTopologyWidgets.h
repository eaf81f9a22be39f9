// Tells ParaView's panels of the plugin's widgets.
#pragma once

#include <pqPropertyWidgetInterface.h>

#include <QObject>

class pqIsoTopologyWidgets
  : public QObject
  , public pqPropertyWidgetInterface
{
  Q_OBJECT
  Q_INTERFACES(pqPropertyWidgetInterface)

public:
  pqPropertyWidget* createWidgetForProperty(
    vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent) override;
};
