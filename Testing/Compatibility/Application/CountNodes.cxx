// Prints the size of a volume's contour tree: CountNodes FILE.vti ARRAY
#include <vtkContourTreeFilter.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkXMLImageDataReader.h>

#include <iostream>

int main(int argc, char** argv)
{
  if (argc != 3)
  {
    std::cerr << "Usage: CountNodes FILE.vti ARRAY\n";
    return 2;
  }
  vtkNew<vtkXMLImageDataReader> reader;
  reader->SetFileName(argv[1]);
  vtkNew<vtkContourTreeFilter> tree;
  tree->SetInputConnection(reader->GetOutputPort());
  tree->SetScalars(argv[2]);
  tree->Update();
  std::cout << tree->GetNodes()->GetNumberOfPoints() << " nodes\n";
  return tree->GetErrorCode() == 0 ? 0 : 1;
}
