// Runs other programs on the benchmark's inputs, by the protocol in docs/performance.md.
#include "Harness.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnstructuredGrid.h>

#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace bench
{
namespace
{

void writeValues(vtkDataArray* array, std::ostream& file)
{
  file.write(static_cast<const char*>(array->GetVoidPointer(0)),
    array->GetNumberOfValues() * array->GetDataTypeSize());
}

/// The values keep their type, so that a peer gets what our filter gets.
void writeForPeer(vtkDataSet* data, const std::string& path)
{
  vtkDataArray* values = data->GetPointData()->GetScalars();
  if (values->GetDataType() != VTK_UNSIGNED_CHAR && values->GetDataType() != VTK_FLOAT)
  {
    throw std::runtime_error("A peer takes only bytes or floats.");
  }
  std::array<std::int64_t, 5> header = { data->GetNumberOfPoints(), 1, 1, 0,
    values->GetDataTypeSize() };
  vtkNew<vtkTypeInt64Array> corners;
  if (auto* mesh = vtkUnstructuredGrid::SafeDownCast(data))
  {
    header[3] = mesh->GetNumberOfCells();
    corners->DeepCopy(mesh->GetCells()->GetConnectivityArray());
  }
  else
  {
    std::copy_n(vtkImageData::SafeDownCast(data)->GetDimensions(), 3, header.begin());
  }
  std::ofstream file(path, std::ios::binary);
  file.write(reinterpret_cast<const char*>(header.data()), sizeof header);
  writeValues(values, file);
  writeValues(corners, file);
}

Cost runPeer(const std::string& program, const std::string& task, vtkDataSet* data)
{
  const std::string path =
    std::filesystem::temp_directory_path() / ("isotopology-peer-" + std::to_string(getpid()));
  writeForPeer(data, path);
  const std::vector<double> answer =
    numbersFrom("'" + program + "' " + task + " '" + path + "' " + std::to_string(Threads), 3);
  std::filesystem::remove(path);
  return { answer[0], answer[1], static_cast<int>(answer[2]) };
}

bool offers(const std::string& program, const std::string& task)
{
  std::istringstream tasks(outputOf("'" + program + "'"));
  std::string word;
  while (tasks >> word && word != task)
  {
  }
  return word == task;
}

}

void addPeerCases(
  const std::string& group, const Source& source, int repetitions, const std::string& task)
{
  const char* list = std::getenv("ISOTOPOLOGY_PEER");
  std::istringstream programs(list ? list : "");
  for (std::string program; std::getline(programs, program, ':');)
  {
    if (offers(program, task))
    {
      const std::string name = group + std::filesystem::path(program).filename().string();
      addCase(
        name, source, repetitions, [=](vtkDataSet* data) { return runPeer(program, task, data); });
      addRatio(name, group + "ours");
      addRatio(group + "ours", name, Quantity::Memory);
    }
  }
}

}
